//! The verdict beside full enumeration, its growth with the input, and the program check.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use serde_json::Value;

/// The bytes in use, and their peak.
struct Counting(AtomicUsize, AtomicUsize);

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.1.fetch_max(self.0.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        self.0.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static MEMORY: Counting = Counting(AtomicUsize::new(0), AtomicUsize::new(0));

/// The class, the median of three times in milliseconds, and the peak megabytes.
fn verdict(text: &str) -> (&'static str, f64, f64) {
    let before = MEMORY.0.load(Relaxed);
    MEMORY.1.store(before, Relaxed);
    let mut runs = [(); 3].map(|()| {
        let start = Instant::now();
        (occurscope::analyze(text, None).unwrap().class.key(), 1e3 * start.elapsed().as_secs_f64())
    });
    runs.sort_by(|a, b| a.1.total_cmp(&b.1));
    (runs[1].0, runs[1].1, (MEMORY.1.load(Relaxed) - before) as f64 / 1e6)
}

/// The command line's JSON, and its milliseconds from start to exit.
fn command(name: &str, text: &str) -> (Value, f64) {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_occurscope"));
    command.args([name, "--json", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (serde_json::from_slice(&output.stdout).unwrap(), 1e3 * start.elapsed().as_secs_f64())
}

/// One line for a group of inputs with their classes: the worst case of the verdict and of enumeration.
fn group(name: &str, cases: &[(String, String)]) {
    let mut time = 0.0;
    let mut memory = 0.0;
    let mut decided = 0;
    let mut baseline = 0.0;
    let mut enumerated = 0;
    for (input, expected) in cases {
        let (class, ms, megabytes) = verdict(input);
        assert!(class == expected || class == "undecided", "{input}");
        let (runs, counting) = command("runs", input);
        (time, memory, baseline) = (ms.max(time), megabytes.max(memory), counting.max(baseline));
        decided += usize::from(class == expected);
        enumerated += usize::from(runs["complete"] == true);
    }
    let count = cases.len();
    println!(
        "{name:16} decided {decided}/{count}, worst {time:.2} ms, {memory:.1} MB; enumerated {enumerated}/{count}, worst {baseline:.0} ms"
    );
}

fn cases(lines: &str, size: Option<u64>) -> Vec<(String, String)> {
    let rows = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let field = |row: &Value, name: &str| row[name].as_str().unwrap().to_owned();
    rows.filter(|row| row["size"].as_u64() == size)
        .map(|row| (field(&row, "input"), field(&row, "class")))
        .collect()
}

fn list(n: usize, item: impl Fn(usize) -> String) -> String {
    (1..=n).map(item).collect::<Vec<_>>().join(",")
}

/// Twelve pigeons in eleven holes, encoded like the ladder: a set that exhausts the budget.
fn pigeons() -> String {
    let pigeons = 12;
    let holes = 11;
    let pairs = (0..holes).flat_map(|hole| (0..pigeons).flat_map(move |a| (0..a).map(move |b| (hole, a, b))));
    let pairs: Vec<_> = pairs.collect();
    let total = pigeons + pairs.len();
    let variables = (0..pigeons).flat_map(|pigeon| (0..holes).map(move |hole| (pigeon, hole)));
    let equations = variables.flat_map(|(pigeon, hole)| {
        let excluding =
            pairs.iter().enumerate().filter(|&(_, &(its, a, b))| its == hole && [a, b].contains(&pigeon));
        [("t", vec![pigeon]), ("f", excluding.map(|(at, _)| pigeons + at).collect())].map(
            |(name, clauses)| {
                let own = list(clauses.len(), |at| format!("C{}", clauses[at - 1]));
                let next = list(clauses.len(), |at| format!("s(C{})", (clauses[at - 1] + 1) % total));
                format!("X{pigeon}_{hole} = {name}({own}), X{pigeon}_{hole} = {name}({next})")
            },
        )
    });
    equations.collect::<Vec<_>>().join(", ")
}

/// Predicates of four arguments and eight clauses each. `odd` spoils the stronger conditions.
fn program(clauses: usize, odd: bool) -> String {
    let predicates = clauses / 8;
    let clause = |at: usize| {
        let own = at / 8;
        let next = (at / 8 + 1) % predicates;
        let other = (7 * at + 3) % predicates;
        match at % 8 {
            0 => format!("p{own}([], A, A, nil).\n"),
            1 if odd => {
                format!("p{own}(X, [X|_], [X|_], [X|_]) :- p{next}(a, Y, Y, Y), p{other}(b, X, X, X).\n")
            }
            k => {
                format!("p{own}([c{k}(X)|T], A, C, t(L, R)) :- p{next}(X, A, B, L), p{other}(T, B, C, R).\n")
            }
        }
    };
    (0..clauses).map(clause).collect()
}

fn main() {
    group("search.jsonl", &cases(include_str!("../tests/cases/search.jsonl"), None));
    let [a, b] = ["a", "b"].map(|name| list(50, |i| format!("{name}{i}")));
    group("50 clashes", &[(format!("p({a},f(X),X) = p({b},Y,Y)"), "clash-or-occurs".to_owned())]);
    for size in 3..=30 {
        let cases = cases(include_str!("../tests/cases/ladder.jsonl"), Some(size));
        if !cases.is_empty() {
            group(&format!("ladder {size}"), &cases);
        }
    }
    group("pigeons", &[(pigeons(), "always-clash".to_owned())]);
    for n in [10_000, 100_000] {
        let doubling = format!(
            "f({}) = f({})",
            list(n, |i| format!("X{i}")),
            list(n, |i| format!("g(X{0},X{0})", i - 1))
        );
        let nested = format!("{0}X{1} = {0}a{1}", "f(".repeat(n), ")".repeat(n));
        let items = format!("[{}] = [{}]", list(n, |i| format!("X{i}")), list(n, |i| format!("a{i}")));
        for (name, text) in [("nested", nested), ("list", items), ("doubling", doubling)] {
            let (class, ms, megabytes) = verdict(&text);
            println!("{name:9}{n:7} {class}, {ms:.1} ms, {megabytes:.1} MB");
        }
    }
    // Reading must stay linear in every grammar, up to the longest text.
    for (name, unit, end) in [
        ("bullets", "- k(x, b) = k(c, y)\n", ""),
        ("table", "| k(x) | k(y) |\n", ""),
        ("prose", "Unify k(x) and k(y), if possible.\n", ""),
        ("arrows", "a -> ", "a = b -> Int"),
        ("ML", "'a list * ", "'a = 'b"),
        ("Lisp", "(k ?x a) = (k ?y a)\n", ""),
        ("brackets", "R[x, b] = R[c, y], ", ""),
    ] {
        let times = [1 << 20, (4 << 20) - 100]
            .map(|bytes: usize| verdict(&(unit.repeat(bytes / unit.len()) + end)).1);
        println!("{name:9} 1 MiB {:.0} ms, 4 MiB {:.0} ms", times[0], times[1]);
    }
    for odd in [false, true] {
        let (report, ms) = command("check", &program(200, odd));
        println!("200 clauses, 100 positions: {}, {ms:.0} ms", report["guarantee"]);
    }
    // No condition applies to `findall`, so the analysis has to answer.
    for query in ["p0([c2(a)], A, B, T)", "p0(L, A, [A|B], t(B, L))"] {
        let (report, ms) = command("check", &format!("{}?- findall(T, {query}, _).", program(504, true)));
        let sites = report["sites"].as_array().map_or(0, Vec::len);
        println!("504 clauses, {query}: {}, {sites} sites, {ms:.0} ms", report["guarantee"]);
    }
}
