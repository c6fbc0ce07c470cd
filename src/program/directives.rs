//! Directives, and queries that stand in a program's text. None is run.

use super::Mode;
use super::read::{Doubt, Program, Strings};
use crate::syntax::{Fault, Lexer, Token};
use crate::term::{Kind, Name, Symbol};

const DECLARATIONS: [&str; 8] =
    ["mode", "dynamic", "discontiguous", "multifile", "initialization", "table", "meta_predicate", "public"];

impl Program {
    /// The items of a list or of a sequence with commas; any other term is one item.
    fn items(&self, spot: usize) -> Vec<usize> {
        let (mut items, mut open) = (Vec::new(), vec![spot]);
        while let Some(spot) = open.pop() {
            match self.parts(spot) {
                ("," | ".", &[first, rest]) => open.extend([rest, first]),
                ("[]", []) => {}
                _ => items.push(spot),
            }
        }
        items
    }

    fn natural(&self, spot: usize) -> Option<u16> {
        let term = self.term(spot);
        self.terms.text(self.terms.name(term)).parse().ok().filter(|_| self.terms.kind(term) == Kind::Integer)
    }

    pub(super) fn directive(&mut self, text: &str, tokens: &[Token], is_query: bool) -> Result<(), Fault> {
        let (word, span) = (&text[tokens[0].span.range()], tokens[0].span.to(tokens[tokens.len() - 1].span));
        if !is_query && tokens.len() > 1 && DECLARATIONS.contains(&word) {
            let subject = self.parse(text, &tokens[1..])?;
            return self.items(subject).into_iter().try_for_each(|item| self.declare(word, item));
        }
        let whole = self.parse(text, tokens)?;
        let mut is_offered = is_query;
        for goal in self.items(whole) {
            match self.parts(goal) {
                ("op", &[priority, specifier, names]) => {
                    is_offered = false;
                    self.operator(priority, specifier, names)?;
                }
                ("module", &[_, exports]) => {
                    for export in self.items(exports) {
                        if let ("op", &[priority, specifier, names]) = self.parts(export) {
                            self.operator(priority, specifier, names)?;
                        }
                    }
                }
                ("set_prolog_flag", &[flag, value]) if self.parts(flag).0 == "double_quotes" => {
                    let known =
                        [("codes", Strings::Codes), ("chars", Strings::Chars), ("atom", Strings::Atom)];
                    self.strings = known
                        .into_iter()
                        .find(|&(word, _)| word == self.parts(value).0)
                        .map(|(_, strings)| strings);
                }
                ("set_prolog_flag", &[flag, _]) if self.parts(flag).0 == "occurs_check" => {
                    self.notes.push(
                        "The program sets the flag occurs_check; here the check is chosen for \
                        each run instead."
                            .to_owned(),
                    );
                }
                ("use_module" | "ensure_loaded", &[file, ..]) if self.parts(file).0 == "library" => {}
                ("set_prolog_flag" | "style_check", _) => {}
                ("use_module" | "ensure_loaded" | "include" | "consult", _) => {
                    self.doubt(goal, "Another file may add clauses.")
                }
                _ if is_query => {}
                _ => {
                    is_offered = true;
                    self.load_goals.push(goal);
                }
            }
        }
        if is_offered && self.queries.len() < 50 {
            self.queries.push(text[span.range()].to_owned());
        }
        Ok(())
    }

    fn doubt(&mut self, spot: usize, reason: &'static str) {
        self.doubts.push(Doubt { span: self.spots[spot].span, reason, names: None });
    }

    /// Once all is read: a goal at load time is a doubt if anything in the program asserts or loads.
    pub(super) fn settle_doubts(&mut self, first_spot: usize) {
        let adds_clauses = |spot: usize| {
            matches!(self.parts(spot).0, "assert" | "asserta" | "assertz" | "consult" | "load_files")
        };
        if let Some(&goal) =
            self.load_goals.first().filter(|_| (first_spot..self.spots.len()).any(adds_clauses))
        {
            self.doubt(goal, "This directive may assert clauses.");
        }
    }

    fn operator(&mut self, priority: usize, specifier: usize, names: usize) -> Result<(), Fault> {
        let fault =
            |program: &Program, spot: usize, message| Err(Fault::new(program.spots[spot].span, message));
        let Some(level) = self.natural(priority).filter(|&level| level <= 1200) else {
            return fault(self, priority, "An operator's priority is a number from 0 to 1200.");
        };
        let kind = self.parts(specifier).0.to_owned();
        for spot in self.items(names) {
            let name = self.terms.name(self.term(spot));
            if !matches!(self.parts(spot), (text, []) if !text.is_empty()) || name == Name::COMMA {
                return fault(self, spot, "Only an atom other than the comma can be made an operator.");
            } else if !self.terms.operators.declare(level, &kind, name) {
                return fault(
                    self,
                    specifier,
                    "An operator's type is one of xfx, xfy, yfx, fy, fx, xf and yf.",
                );
            }
        }
        Ok(())
    }

    fn declare(&mut self, word: &str, item: usize) -> Result<(), Fault> {
        match (word, self.parts(item)) {
            ("mode", (_, args)) => {
                let modes = args.iter().map(|&arg| {
                    let fault = || {
                        Fault::new(
                            self.spots[arg].span,
                            "A mode is + for input, - for output or ? for neutral.",
                        )
                    };
                    Mode::from_sign(self.parts(arg).0).ok_or_else(fault)
                });
                self.modes.insert(self.terms.symbol(self.term(item)), modes.collect::<Result<_, _>>()?);
            }
            ("dynamic", (slash @ ("/" | "//"), &[name, arity])) if self.natural(arity).is_some() => {
                let arity = u32::from(self.natural(arity).unwrap_or(0)) + if slash == "//" { 2 } else { 0 };
                let name = self.terms.name(self.term(name));
                if super::builtins::is_protected(self.terms.text(name), arity as usize) {
                    return Err(Fault::new(
                        self.spots[item].span,
                        "A built-in predicate cannot be made dynamic.",
                    ));
                }
                self.define(Symbol { name, arity });
            }
            ("dynamic", _) => {
                return Err(Fault::new(self.spots[item].span, "Name a predicate with its arity, as in p/2."));
            }
            ("multifile", _) => self.doubt(item, "Another file may add clauses."),
            ("initialization", _) => self.load_goals.push(item),
            ("table", _) => {
                self.doubt(item, "Tabling unifies stored answers, which the conditions do not model.")
            }
            _ => {}
        }
        Ok(())
    }

    /// Overrides the declared modes by those in `text`, written `p(+,-), q(?)`. Returns whether it could be read.
    pub fn set_modes(&mut self, text: &str) -> bool {
        let mut lexer = Lexer::new(text);
        let tokens: Result<Vec<Token>, Fault> =
            std::iter::from_fn(|| lexer.next(&mut self.terms).transpose()).collect();
        let read = tokens.and_then(|tokens| match tokens.is_empty() {
            true => Ok(()),
            false => self
                .parse(text, &tokens)
                .and_then(|all| self.items(all).into_iter().try_for_each(|item| self.declare("mode", item))),
        });
        read.is_ok()
    }
}
