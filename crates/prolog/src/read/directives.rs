//! [`Directives`] does what the directives and queries in a program's text ask for, or says that it does not.

use occurscope_prolog_results::Check;
use occurscope_terms::operators;
use occurscope_terms::syntax::{Fault, Span, SpotId, Token};

use super::loading::{Ending, Loader};
use super::program::{Cause, Origin, Program, Strings};
use super::{declarations, swi};
use crate::traits::Traits;

const MAX_QUERIES: usize = 50;
const SECOND_RUN: &str =
    "has run once on loading. If it is also the query, that is a second run, after the changes of the first.";
const OTHER_FILE: &str = "Another file may add clauses.";

/// An `:- if` that has not met its `:- endif`.
struct Conditional {
    spot: SpotId,
    is_reading: bool,
    /// Whether no later branch may be read.
    is_settled: bool,
}

pub struct Directives<'a> {
    text: &'a str,
    origin: Origin,
    /// In the library: those of the predicates that follow.
    pub traits: Traits,
    conditionals: Vec<Conditional>,
    /// The goals of `initialization`, which wait for the end of the text.
    deferred: Vec<SpotId>,
    loader: Loader,
}

impl<'a> Directives<'a> {
    pub fn new(text: &'a str, origin: Origin) -> Directives<'a> {
        let conditionals = Vec::new();
        let deferred = Vec::new();
        Directives {
            text,
            origin,
            traits: Traits::default(),
            conditionals,
            deferred,
            loader: Loader::default(),
        }
    }

    fn is_reading(&self) -> bool {
        self.conditionals.last().is_none_or(|it| it.is_reading)
    }

    /// Whether a sentence that starts with `words` stands in a branch that is left out.
    pub fn skips(&self, words: &[&str]) -> bool {
        !self.is_reading() && !matches!(words, [":-", "if" | "elif" | "else" | "endif"])
    }

    /// The `tokens` come after the `:-` or `?-` at `sign`.
    pub fn take(&mut self, program: &mut Program, sign: Span, tokens: &[Token]) -> Result<(), Fault> {
        let is_query = &self.text[sign.range()] == "?-";
        // `mode` is no operator, and the others may have been redefined.
        match (&self.text[tokens[0].span.range()], &tokens[1..]) {
            ("mode", rest @ [_, ..]) if !is_query => {
                let list = program.parse(self.text, rest)?;
                return declarations::modes(program, list);
            }
            ("discontiguous" | "meta_predicate" | "public", rest @ [_, ..]) if !is_query => {
                return program.parse(self.text, rest).map(drop);
            }
            _ => {}
        }
        let whole = program.parse(self.text, tokens)?;
        program.sentences.push(whole);
        let goals = if program.atom(whole) == "," { program.items(whole) } else { vec![whole] };
        let mut is_declaration = true;
        for goal in goals {
            is_declaration = is_declaration && self.declare(program, goal)?;
        }
        let opens_part = matches!(program.atom(whole), "if" | "begin_tests");
        if self.origin == Origin::Source && (opens_part || !is_declaration) {
            program.end_of_clauses.get_or_insert(sign.range().start);
        }
        if !is_declaration {
            self.run(program, whole, is_query);
            if program.queries.len() < MAX_QUERIES {
                program
                    .queries
                    .push(self.text[tokens[0].span.to(tokens[tokens.len() - 1].span).range()].to_owned());
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, program: &mut Program) -> Result<(), Fault> {
        for goal in std::mem::take(&mut self.deferred) {
            self.run(program, goal, false);
        }
        self.conditionals
            .last()
            .map_or(Ok(()), |open| Err(program.fault(open.spot, "This :- if has no :- endif.")))
    }

    /// Returns whether `goal` is one that the reader sees to itself.
    fn declare(&mut self, program: &mut Program, goal: SpotId) -> Result<bool, Fault> {
        match program.parts(goal) {
            ("built_ins", words) if self.origin == Origin::Library => {
                let traits =
                    words.iter().try_fold(Traits::default(), |it, &word| it.with(program.atom(word)));
                self.traits = traits.ok_or_else(|| program.fault(goal, "This is no trait of built-ins."))?;
            }
            ("if" | "elif", [_]) | ("else" | "endif", []) => self.branch(program, goal)?,
            ("op", &[priority, specifier, names]) => {
                declarations::operator(program, priority, specifier, names)?
            }
            ("dynamic", &[list]) => declarations::dynamic(program, list)?,
            ("module", &[name, exports]) => {
                program.database.module = Some(program.terms.name(program.term(name)));
                for export in program.items(exports) {
                    if let ("op", &[priority, specifier, names]) = program.parts(export) {
                        declarations::operator(program, priority, specifier, names)?;
                    }
                }
            }
            ("initialization", &[goal] | &[goal, _]) => self.deferred.push(goal),
            ("set_prolog_flag", &[flag, value]) => self.set_flag(program, goal, flag, value),
            ("unknown", &[_, value]) if program.atom(value) == "fail" => {
                program.database.unknown_fails = true
            }
            ("use_module" | "ensure_loaded", &[file, ..]) if program.atom(file) == "library" => {
                self.use_library(program, goal, file)
            }
            ("use_module" | "ensure_loaded" | "include" | "consult" | ".", [_, ..]) => {
                program.doubt(goal, OTHER_FILE);
                program.note_on(self.text, goal, "is skipped: no other file is read here.");
            }
            ("multifile", [_]) => program.doubt(goal, OTHER_FILE),
            ("table", &[list]) => {
                let is_plain =
                    program.items(list).into_iter().all(|it| matches!(program.atom(it), "/" | "//"));
                let cause = if is_plain { Cause::PlainTabling } else { Cause::Unread };
                program.doubt_for(cause, goal, "Tabling unifies stored answers, which is not modelled here.");
                program.note_on(self.text, goal, "is skipped, so answers may repeat or never come.");
            }
            ("encoding", &[name]) if program.atom(name) == "utf8" => {}
            (name, args)
                if swi::is_harmless_directive(name, args.len())
                    && !program.own.contains_key(&program.terms.symbol(program.term(goal))) => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn use_library(&mut self, program: &mut Program, goal: SpotId, file: SpotId) {
        let mut folder = program.args(file).first().copied().unwrap_or(file);
        while let ("/", &[outer, _]) = program.parts(folder) {
            folder = outer;
        }
        let name = program.atom(folder).split('/').next().unwrap_or_default().to_owned();
        if swi::is_constraint_library(&name) {
            program.terms.declare_operators(operators::OF_CONSTRAINTS);
            program.note_on(self.text, goal, "is skipped: constraint libraries are not supported here.");
        }
        if name == "chr" || !(swi::is_plain_library(&name) || swi::is_constraint_library(&name)) {
            program.doubt(goal, "This library is not known here, and may rewrite the program.");
        }
        for import in program.args(goal).get(1).map_or(Vec::new(), |&list| program.items(list)) {
            if program.atom(import) == "as" {
                program.doubt(import, "Importing under another name is not modelled here.");
            }
            // What is imported by name cannot be redefined.
            let symbol = declarations::indicated(program, import);
            program.database.contested.extend(symbol);
        }
    }

    fn set_flag(&mut self, program: &mut Program, goal: SpotId, flag: SpotId, value: SpotId) {
        let word = program.atom(value);
        let check = Check::ALL.into_iter().find(|check| check.flag() == word);
        match (program.atom(flag), word) {
            ("double_quotes", "codes") => program.strings = Some(Strings::Codes),
            ("double_quotes", "chars") => program.strings = Some(Strings::Chars),
            ("double_quotes", "atom") => program.strings = Some(Strings::Atom),
            ("double_quotes", "string") => program.strings = None,
            ("occurs_check", _) if check.is_some() => {
                program.database.check = check;
                program.note_on(self.text, goal, "overrides the check that is chosen for a run.");
            }
            ("unknown", "fail" | "error") => program.database.unknown_fails = word == "fail",
            ("encoding", "utf8") => {}
            (name, _) if swi::is_harmless_flag(name) => {}
            _ => {
                program.doubt(goal, "This setting may change what the program means.");
                program.note_on(self.text, goal, "is skipped: that setting is not supported here.");
            }
        }
    }

    fn branch(&mut self, program: &mut Program, goal: SpotId) -> Result<(), Fault> {
        let word = program.atom(goal).to_owned();
        let condition = program.args(goal).first().copied();
        let open = match word.as_str() {
            "if" => Conditional { spot: goal, is_reading: false, is_settled: !self.is_reading() },
            _ => self.conditionals.pop().ok_or_else(|| program.fault(goal, "No :- if comes before this."))?,
        };
        if word != "endif" {
            let is_reading = !open.is_settled && condition.is_none_or(|it| self.holds(program, it));
            self.conditionals.push(Conditional {
                is_reading,
                is_settled: open.is_settled || is_reading,
                ..open
            });
        }
        Ok(())
    }

    fn holds(&mut self, program: &mut Program, condition: SpotId) -> bool {
        let ending = self.loader.run(program, condition).ending;
        if let Ending::Stopped(reason) = &ending {
            program.doubt(condition, "This condition could not be decided.");
            program.note_on(self.text, condition, &format!("is taken to fail. {reason}"));
        }
        ending == Ending::Succeeded
    }

    fn run(&mut self, program: &mut Program, goal: SpotId, is_query: bool) {
        let run = self.loader.run(program, goal);
        match run.ending {
            // A query is there to be asked, and says then how it ends.
            _ if is_query && !run.may_change => {}
            Ending::Succeeded if is_query => program.note_on(self.text, goal, SECOND_RUN),
            Ending::Succeeded => {}
            Ending::Failed => program.note_on(self.text, goal, "has failed."),
            Ending::Stopped(reason) => {
                program.note_on(self.text, goal, &format!("has not run to its end. {reason}"))
            }
        }
    }
}
