//! [`Referee`]: SWI-Prolog, run as `swipl`.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use occurscope_prolog_results::Check;
use occurscope_terms::quoted;

pub struct Referee {
    process: Child,
    /// Where it runs, since a random goal may write a file.
    folder: PathBuf,
}

#[derive(Debug)]
pub struct Run {
    /// The values of the query's variables in the order of their names, or `cyclic`.
    pub answers: Vec<String>,
    /// `None` if it has stopped at a limit.
    pub ending: Option<String>,
}

impl Run {
    /// Whether they are the same, as far as both have got.
    pub fn agrees_with(&self, other: &Run) -> bool {
        let may_become = |a: &Run, b: &Run| a.ending.is_none() && b.answers.starts_with(&a.answers);
        (self.answers == other.answers && self.ending == other.ending)
            || may_become(self, other)
            || may_become(other, self)
    }
}

/// A term that is written to an atom has its variables as `_123`.
fn without_addresses(line: String) -> String {
    line.split('_').map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit())).collect()
}

impl Referee {
    pub fn new() -> Referee {
        let name = format!("occurscope-{}-{:?}", std::process::id(), std::thread::current().id());
        let folder = std::env::temp_dir().join(name);
        std::fs::create_dir_all(&folder).unwrap();
        let process = Command::new("swipl")
            .current_dir(&folder)
            .args(["--quiet", "--no-threads", "-f", "none", "-g", "serve", "-t", "halt"])
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/src/tests/swi/referee.pl"))
            .env("LC_ALL", "C.UTF-8")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("swipl is installed, as scripts/test sees to");
        Referee { process, folder }
    }

    pub fn run(&mut self, text: &str, query: &str, check: Check) -> Run {
        self.run_within(text, query, check, 3000)
    }

    /// The positions of those `bodies`, with the variables X, Y, Z and U, to which the check seems to matter.
    pub fn sift(&mut self, program: &str, bodies: &[String]) -> Vec<usize> {
        let clauses = bodies
            .iter()
            .enumerate()
            .map(|(at, body)| format!("call_number({at}, [X, Y, Z, U]) :- {body}.\n"));
        let text = format!("{program}:- dynamic call_number/2.\n{}", clauses.collect::<String>());
        let run = self.run_within(&text, "referee:differs(N)", Check::Off, 10_000_000);
        run.answers.iter().filter_map(|line| line.trim_matches(['[', ']']).parse().ok()).collect()
    }

    fn run_within(&mut self, text: &str, query: &str, check: Check, inferences: usize) -> Run {
        std::fs::write(self.folder.join("program.pl"), text).unwrap();
        let request = format!("ask('program.pl', {}, {}, {inferences}).\n", quoted(query, '"'), check.flag());
        self.process.stdin.as_mut().unwrap().write_all(request.as_bytes()).unwrap();
        let lines = BufReader::new(self.process.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let mut answers: Vec<String> =
            lines.take_while(|line| !line.ends_with("over")).map(without_addresses).collect();
        let ending = answers.pop_if(|line| line.starts_with("end: "));
        Run { answers, ending }
    }
}

impl Drop for Referee {
    fn drop(&mut self) {
        // It ends with its input, which waiting closes.
        let _ = self.process.wait();
        let _ = std::fs::remove_dir_all(&self.folder);
    }
}
