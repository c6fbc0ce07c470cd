//! Reading a program as Prolog loads it. A clause with a fault is reported and left out.

mod declarations;
mod directives;
mod grammar;
mod lambdas;
mod loading;
mod program;
mod swi;

use std::rc::Rc;

use occurscope_prolog_results::Check;
use occurscope_terms::syntax::{Fault, Lexer, SpotId, Token, TokenKind, check_length};
use occurscope_terms::{Kind, Name, Symbol, Term, Terms, operators};

pub use lambdas::{has_global_variable, lambda_variables};
pub use program::{Cause, Clause, Origin, Program};
pub use swi::is_hook;

use super::builtins::NATIVES;
use super::world::{BuiltIn, Code};
use directives::Directives;
use program::Doubt;

const MAX_ERRORS: usize = 20;
const LIBRARY: [&str; 7] = [
    include_str!("../library/control.pl"),
    include_str!("../library/solutions.pl"),
    include_str!("../library/lists.pl"),
    include_str!("../library/apply.pl"),
    include_str!("../library/sets.pl"),
    include_str!("../library/terms.pl"),
    include_str!("../library/database.pl"),
];

thread_local! {
    /// The program without text, so that the library is read once.
    static EMPTY: Program = built_ins();
}

fn built_ins() -> Program {
    let mut program = Program::default();
    program.terms.declare_operators(operators::OF_PROGRAMS);
    program.terms.is_of_program = true;
    for (number, native) in NATIVES.iter().enumerate() {
        let symbol =
            Symbol { name: program.terms.intern(Kind::Atom, native.name), arity: native.arity as u32 };
        program
            .database
            .built_ins
            .insert(symbol, BuiltIn { traits: native.traits, code: Code::Native(number) });
    }
    for text in LIBRARY {
        consult(&mut program, text, Origin::Library);
    }
    consult(&mut program, include_str!("../library/models.pl"), Origin::Model);
    consult(&mut program, include_str!("../sharing/summaries.pl"), Origin::Summary);
    for (name, arity) in swi::PROTECTED.split(' ').filter_map(|indicator| indicator.split_once('/')) {
        let name = program.terms.intern(Kind::Atom, name);
        program.database.contested.extend(arity.parse().map(|arity| Symbol { name, arity }));
    }
    program.sentences.clear();
    program
}

impl Program {
    /// Reads a program and, unless it is blank, a query.
    pub fn read(text: &str, query: &str) -> Program {
        let mut program = Program::load(text);
        program.ask(query);
        program
    }

    /// Reads a program alone, and runs its directives.
    pub fn load(text: &str) -> Program {
        Program::load_with(text, Check::Off)
    }

    /// The same, where the directives run with `check`.
    pub(crate) fn load_with(text: &str, check: Check) -> Program {
        let mut program = EMPTY.with(Program::clone);
        program.check_on_loading = check;
        match check_length(text.len()) {
            Ok(()) => consult(&mut program, text, Origin::Source),
            Err(error) => program.errors.push(error),
        }
        program
    }

    /// Reads its query, unless that is blank.
    pub fn ask(&mut self, query: &str) {
        let asked = check_length(query.len())
            .and_then(|()| self.read_query(query).map_err(|fault| fault.locate(query)));
        self.query_error = asked.err();
    }

    fn read_query(&mut self, text: &str) -> Result<(), Fault> {
        let mut lexer = Lexer::of_programs(text);
        let Sentence { tokens, fault, .. } = Sentence::read(&mut lexer, &mut self.terms);
        fault.map_or(Ok(()), Err)?;
        if let Some(extra) = lexer.next(&mut self.terms)? {
            return Err(Fault::new(
                extra.span,
                "The query has ended at its full stop. Join goals with commas.",
            ));
        }
        let prompted = tokens.first().is_some_and(|first| matches!(&text[first.span.range()], "?-" | ":-"));
        let goals = &tokens[usize::from(prompted)..];
        if !goals.is_empty() {
            let body = self.parse(text, goals)?;
            self.query = Some(Clause { head: None, body: Some(body), origin: Origin::Query });
            self.contest_hidden_by_module(self.term(body));
        }
        Ok(())
    }

    /// A query stands outside the program's module, so its `member` may be the library's though the module has
    /// its own.
    fn contest_hidden_by_module(&mut self, query: Term) {
        if self.database.module.is_some() {
            let names: Vec<Name> =
                self.terms.subterms([query].into_iter()).map(|it| self.terms.name(it)).collect();
            let built_ins = self.database.built_ins.keys();
            self.database.contested.extend(built_ins.filter(|it| names.contains(&it.name)));
        }
    }

    /// Overrides the declared modes by those in `text`, written `p(+,-), q(?)`. Returns whether it could be
    /// read.
    pub fn set_modes(&mut self, text: &str) -> bool {
        let Sentence { tokens, fault, .. } = Sentence::read(&mut Lexer::new(text), &mut self.terms);
        let mut declare = || self.parse(text, &tokens).and_then(|all| declarations::modes(self, all));
        fault.is_none() && (tokens.is_empty() || declare().is_ok())
    }
}

/// The tokens up to the next full stop.
struct Sentence {
    tokens: Vec<Token>,
    /// The first among them.
    fault: Option<Fault>,
    has_stop: bool,
}

impl Sentence {
    fn read(lexer: &mut Lexer, terms: &mut Terms) -> Sentence {
        let mut tokens = Vec::new();
        let mut fault = None;
        loop {
            match lexer.next(terms) {
                Ok(None) => return Sentence { tokens, fault, has_stop: false },
                Ok(Some(Token { kind: TokenKind::End, span, .. })) => {
                    let stray = tokens.is_empty().then(|| Fault::new(span, "This full stop ends no clause."));
                    return Sentence { tokens, fault: fault.or(stray), has_stop: true };
                }
                Ok(Some(token)) => tokens.push(token),
                Err(found) => fault = fault.or(Some(found)),
            }
        }
    }
}

fn consult(program: &mut Program, text: &str, origin: Origin) {
    let mut reader = Reader {
        program,
        text,
        origin,
        lexer: Lexer::of_programs(text),
        directives: Directives::new(text, origin),
    };
    loop {
        let Sentence { tokens, fault, has_stop } =
            Sentence::read(&mut reader.lexer, &mut reader.program.terms);
        let words: Vec<&str> = tokens.iter().take(2).map(|token| &text[token.span.range()]).collect();
        let result = match (fault, tokens.last()) {
            (None, None) => break,
            _ if reader.directives.skips(&words) => Ok(()),
            (Some(fault), _) => Err(fault),
            (None, Some(last)) if words == ["end_of_file"] => {
                reader.program.end_of_clauses.get_or_insert(last.span.range().start);
                break;
            }
            (None, Some(last)) if !has_stop => reader
                .program
                .parse(text, &tokens)
                .and(Err(Fault::new(last.span, "A full stop is missing after this."))),
            (None, Some(_)) => reader.item(&tokens),
        };
        if let Err(fault) = result {
            reader.reject(&tokens, fault);
        }
    }
    if let Err(fault) = reader.directives.finish(reader.program) {
        reader.reject(&[], fault);
    }
}

struct Reader<'a> {
    program: &'a mut Program,
    text: &'a str,
    origin: Origin,
    lexer: Lexer<'a>,
    directives: Directives<'a>,
}

impl Reader<'_> {
    fn reject(&mut self, tokens: &[Token], mut fault: Fault) {
        let starts_line = |token: &Token| self.text[..token.span.start as usize].ends_with(['\n', '\r']);
        if let Some(pair) = tokens.windows(2).find(|pair| pair[1].span == fault.span && starts_line(&pair[1]))
        {
            fault = Fault::new(pair[0].span, "A full stop or a comma is missing after this.");
        }
        let name = |token: &Token| if let TokenKind::Name(name) = token.kind { Some(name) } else { None };
        let names: Vec<Name> = tokens.iter().filter_map(name).collect();
        // A directive might do anything, and an open comment or quote may hide any clause.
        let is_contained =
            names.first().is_some_and(|&first| !matches!(self.program.terms.text(first), ":-" | "?-"))
                && !fault.message.contains("closed");
        let names = is_contained.then_some(names);
        self.program.doubts.push(Doubt {
            span: fault.span,
            reason: "This part could not be read.",
            names,
            cause: Cause::Unread,
        });
        if self.program.errors.len() < MAX_ERRORS {
            self.program.errors.push(fault.locate(self.text));
        }
    }

    fn item(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        match (&self.text[tokens[0].span.range()], &tokens[1..]) {
            ("?-" | ":-", []) => return Err(Fault::new(tokens[0].span, "A goal is missing after this.")),
            ("?-" | ":-", rest) => return self.directives.take(self.program, tokens[0].span, rest),
            _ => {}
        }
        let whole = self.program.parse(self.text, tokens)?;
        self.program.sentences.push(whole);
        if self.origin == Origin::Source && has_global_variable(&self.program.terms, self.program.term(whole))
        {
            self.program.database.depart("a lambda expression that shares a variable with its clause");
        }
        let (head, body) = match self.program.parts(whole) {
            (":-", &[head, body]) => (head, Some(body)),
            ("-->", &[head, body]) => {
                let (head, body) = grammar::translate(self.program, head, body, &mut self.lexer)?;
                (head, Some(body))
            }
            _ => (whole, None),
        };
        self.check_head(head)?;
        self.add(whole, head, body);
        Ok(())
    }

    fn check_head(&mut self, head: SpotId) -> Result<(), Fault> {
        let program = &mut *self.program;
        let symbol = program.terms.symbol(program.term(head));
        let span = program.spots[head].span;
        let message = match (program.atom(head), symbol.arity) {
            _ if self.origin != Origin::Source => return Ok(()),
            _ if program.terms.name_kind(symbol.name) != Kind::Atom => {
                format!("A clause must start with a predicate, and {} is none.", span.excerpt(self.text))
            }
            (",", _) => "A clause has one head. Is a :- or a full stop missing?".to_owned(),
            ("=>" | "==>", 2) => "Rules with => are not supported here. Write :- and a cut.".to_owned(),
            (":", 2..) => "A clause for another module is not supported here.".to_owned(),
            (name, arity) if program.database.is_fixed(symbol) || (name, arity) == (".", 2) => {
                format!("{name}/{arity} is built in, so a program cannot define it.")
            }
            ("term_expansion" | "goal_expansion", _) => {
                program.doubt(head, "Expansion may rewrite the program.");
                program.note("Term expansion and goal expansion are not applied here.".to_owned());
                return Ok(());
            }
            (name, arity) if is_hook(name, arity) => {
                program.doubt(head, "SWI-Prolog calls this predicate by itself, which is not modelled here.");
                return Ok(());
            }
            (name, arity) if program.database.contested.contains(&symbol) => {
                program.note(format!(
                    "SWI-Prolog may call its own {name}/{arity}, whatever a program defines. \
                     Here the program's runs."
                ));
                return Ok(());
            }
            _ => return Ok(()),
        };
        Err(Fault::new(span, message))
    }

    fn add(&mut self, whole: SpotId, head: SpotId, body: Option<SpotId>) {
        let program = &mut *self.program;
        let symbol = program.terms.symbol(program.term(head));
        let written = Clause { head: Some(head), body, origin: self.origin };
        let head = program.term(head);
        let body = body.map(|body| program.term(body));
        let mut clause = program.database.clause(&program.terms, head, body);
        match self.origin {
            Origin::Model => program.models.entry(symbol).or_default().push(written),
            Origin::Summary => program.summaries.entry(symbol).or_default().push(written),
            Origin::Library => {
                program.library.entry(symbol).or_default().push(written);
                let mut traits = self.directives.traits;
                traits.is_private = program.terms.text(symbol.name).starts_with('$');
                let new = BuiltIn { traits, code: Code::Clauses(Rc::default()) };
                if let Code::Clauses(clauses) =
                    &mut program.database.built_ins.entry(symbol).or_insert(new).code
                {
                    Rc::make_mut(clauses).push(clause);
                }
            }
            Origin::Source | Origin::Query => {
                program.define(symbol).push(written);
                clause.source = Some(program.spots[whole].span);
                Rc::make_mut(&mut program.database.own.entry(symbol).or_default().clauses).push(clause);
            }
        }
    }
}
