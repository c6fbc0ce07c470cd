//! [`Problem`]: a text read as a set of equations, the way people write and paste them.
//!
//! Valid Prolog with variables keeps its meaning. Any other text goes through three stages:
//!
//! 1. `find` finds the terms in what surrounds them.
//! 2. `variables` decides which names are variables.
//! 3. `grammar` parses each term, as Prolog, as an S-expression or as a type.
//!
//! `rivals` then lists the other readings that the author may have meant.

mod convention;
mod find;
mod grammar;
mod rivals;
#[cfg(test)]
mod tests;
mod variables;

use rustc_hash::FxHashSet;

pub use convention::Convention;
pub use rivals::{Rereading, Rival};
pub use variables::Word;

use super::{Fault, Notation, ReadError, Span, Token, TokenKind, check_length};
use crate::{Equation, Kind, Term, Terms};
use find::{Chain, Found, Masked};
use grammar::{Clues, Grammar};
use variables::NameUses;

/// The longest text, in bytes, whose parts are located and whose rivals are sought. Nobody pastes a longer
/// one.
const MAX_LOCATED: usize = 30_000;

/// A set of equations with the store of its terms, and how its text was understood.
#[derive(Clone, Default)]
pub struct Problem {
    pub terms: Terms,
    pub equations: Vec<Equation>,
    /// For each equation, the part of the text that it first came from.
    pub origins: Vec<Span>,
    /// In order of first appearance.
    pub variables: Vec<Term>,
    pub notation: Notation,
    /// What the author should know about the reading, in whole sentences.
    pub notes: Vec<String>,
    pub account: Account,
}

/// What was taken as what. Its lists are empty for a long text.
#[derive(Clone, Default)]
pub struct Account {
    /// Where the terms stand in the text.
    pub sides: Vec<Span>,
    /// Each occurrence of a variable with its place, from first to last.
    pub occurrences: Vec<(Span, Term)>,
    /// The names without arguments.
    pub words: Vec<Word>,
    pub rivals: Vec<Rival>,
    /// Whether the text is one set of three or more terms.
    pub is_one_set: bool,
    grammar: Grammar,
    /// With what the text itself says of its names.
    convention: Convention,
    /// Whether the equations are such as Prolog itself would take.
    is_prolog: bool,
}

struct Reader<'a> {
    known: &'a Terms,
    /// The text, with blanks for what is not part of the problem.
    text: &'a str,
    convention: &'a Convention,
}

impl Problem {
    /// Reads `text` in `notation`, or in the one that it seems to be in.
    pub fn read(text: &str, notation: Option<Notation>) -> Result<Problem, ReadError> {
        Problem::read_by(text, &Convention { notation, ..Convention::default() })
    }

    pub fn read_by(text: &str, convention: &Convention) -> Result<Problem, ReadError> {
        check_length(text.len())?;
        let known = &Terms::default();
        let unbulleted = find::without_bullets(text);
        let may_be_prolog = convention.notation.is_none_or(|notation| notation == Notation::Prolog);
        let strict =
            may_be_prolog.then(|| Reader { known, text: &unbulleted, convention }.read(Grammar::Iso));
        let strict = strict.and_then(Result::ok).filter(|problem| problem.notation == Notation::Prolog);
        let pasted = || read_pasted(known, &unbulleted, convention);
        let mut problem = match strict {
            Some(strict) if strict.has_prolog_variable(&unbulleted) => {
                // Signs and arrows that Prolog lacks leave it open whether these are types.
                let is_open = !strict.account.is_prolog && convention.notation.is_none();
                let types = (is_open && Clues::of(&unbulleted).are_of_types()).then(pasted);
                types.and_then(Result::ok).filter(|it| it.notation != Notation::Prolog).unwrap_or(strict)
            }
            strict => pasted().or_else(|fault| strict.ok_or_else(|| fault.locate(text)))?,
        };
        if text.len() <= MAX_LOCATED {
            let other = (problem.account.grammar == Grammar::Iso).then(pasted).and_then(Result::ok);
            problem.account.rivals.extend(other.and_then(|other| rivals::without_labels(&problem, &other)));
        }
        Ok(problem)
    }

    /// Reads further equations in the same way, into a copy of the store.
    pub fn read_more(&self, text: &str) -> Result<Problem, ReadError> {
        check_length(text.len())?;
        let mut convention = Convention { notation: Some(self.notation), ..self.account.convention.clone() };
        for word in &self.account.words {
            convention.set(&word.key, word.is_variable);
        }
        let convention = &convention;
        let reader = Reader { known: &self.terms, text, convention };
        let own = reader.read(self.account.grammar);
        own.or_else(|_| reader.read(Grammar::Prolog)).map_err(|fault| fault.locate(text))
    }

    /// Whether Prolog would see a variable, whatever the user has said of the names since.
    fn has_prolog_variable(&self, text: &str) -> bool {
        let is_capital = |word: &Word| Notation::Prolog.is_variable(&word.key);
        let Account { words, convention, .. } = &self.account;
        if convention.has_exceptions() && text.len() <= MAX_LOCATED {
            words.iter().any(is_capital)
        } else {
            !self.variables.is_empty()
        }
    }
}

fn read_pasted(known: &Terms, text: &str, convention: &Convention) -> Result<Problem, Fault> {
    read_masked(known, find::mask(text), convention).or_else(|fault| {
        let sentence = find::mask_all_but_two_terms(text);
        sentence.and_then(|masked| read_masked(known, masked, convention).ok()).ok_or(fault)
    })
}

/// Tries the grammars that the text may be in. If none fits, the fault is the likeliest one's.
fn read_masked(known: &Terms, masked: Masked, convention: &Convention) -> Result<Problem, Fault> {
    let Masked { text, mut notes, declared, is_about_types } = masked;
    let notation = convention.notation.or(is_about_types.then_some(Notation::Types));
    let convention = &Convention { notation, ..convention.over(declared) };
    let reader = Reader { known, text: &text, convention };
    let clues = Clues::of(&text);
    let mut faults = Vec::new();
    for grammar in clues.grammars(convention.notation, is_about_types) {
        match reader.read(grammar) {
            Ok(mut problem) => {
                // Types that read alike in an older notation keep its name.
                if grammar == Grammar::Types && convention.notation.is_none() {
                    problem = reader
                        .read(Grammar::Prolog)
                        .ok()
                        .filter(|plain| plain.is_like(&problem))
                        .unwrap_or(problem);
                }
                notes.append(&mut problem.notes);
                return Ok(Problem { notes, ..problem });
            }
            Err(fault) => faults.push(fault),
        }
    }
    Err(faults.swap_remove(0))
}

impl Problem {
    /// Whether the two differ at most in their names. Stores that are filled alike number their terms alike.
    fn is_like(&self, other: &Problem) -> bool {
        let is_alike = |term| self.terms.args(term) == other.terms.args(term);
        self.equations == other.equations
            && self.variables == other.variables
            && self.terms.len() == other.terms.len()
            && self.terms.all().all(is_alike)
    }
}

/// What the names in a text show, and the notation that follows.
struct Names {
    notation: Notation,
    evidence: NameUses,
    /// Those that only name the terms, as in `s = f(x), t = f(a)`.
    labels: Vec<String>,
}

impl Reader<'_> {
    fn read(&self, grammar: Grammar) -> Result<Problem, Fault> {
        let Reader { text, convention, .. } = *self;
        let mut terms = self.known.clone();
        let mut found = find::find(text, grammar.lexicon(), &mut terms)?;
        let Names { notation, evidence, labels } = self.weigh_names(&mut found, grammar, &terms);
        let Found { mut tokens, chains, mut notes, is_prolog, prompted } = found;
        let words = variables::resolve(
            text,
            &mut tokens,
            &chains,
            grammar.lexicon(),
            notation,
            convention,
            &mut terms,
        );
        let parsed = grammar.parse(text, &tokens, &chains, &mut terms)?;
        let mut seen = FxHashSet::default();
        let (equations, origins) = parsed.into_iter().filter(|&(equation, _)| seen.insert(equation)).unzip();
        let variables: Vec<Term> = terms.all().filter(|&term| terms.is_variable(term)).collect();

        let is_one_set = matches!(&chains[..], [only] if only.len() > 2);
        let mut account =
            Account { grammar, convention: convention.clone(), is_prolog, is_one_set, ..Account::default() };
        if text.len() <= MAX_LOCATED {
            let sides = || chains.iter().flatten().map(|side| &tokens[side.clone()]);
            account.sides = sides().map(|side| side[0].span.to(side[side.len() - 1].span)).collect();
            account.occurrences =
                sides().flatten().filter_map(|token| occurrence(token, &mut terms)).collect();
            account.words = words;
        }

        let is_guessed = convention.notation.is_none() && !prompted;
        let is_all_guessed = is_guessed && !convention.has_exceptions();
        notes.extend(variables::notes(&evidence, notation, is_all_guessed, &labels, &terms));
        let mut problem = Problem { terms, equations, origins, variables, notation, notes, account };
        if is_guessed {
            problem.account.rivals = rivals::of_names(&problem, &evidence, &labels, text);
        }
        Ok(problem)
    }

    /// If there are labels, `found` is left with the terms that they name.
    fn weigh_names(&self, found: &mut Found, grammar: Grammar, terms: &Terms) -> Names {
        let weigh = |chains: &[Chain], labels| {
            let evidence = NameUses::gather(self.text, &found.tokens, chains, grammar.lexicon(), terms);
            let notation = match (self.convention.notation, grammar) {
                (Some(chosen), _) => chosen,
                _ if found.prompted => Notation::Prolog,
                (None, Grammar::Types) => Notation::Types,
                (None, _) => evidence.guess(),
            };
            Names { notation, evidence, labels }
        };
        if grammar != Grammar::Iso
            && let Some(named) = find::named_terms(found, terms)
        {
            let names = weigh(std::slice::from_ref(&named.terms), named.names);
            let are_labels =
                names.labels.iter().all(|name| self.convention.may_be_label(name, names.notation));
            if are_labels && names.evidence.has_variables(names.notation) {
                found.chains = vec![named.terms];
                return names;
            }
        }
        weigh(&found.chains, Vec::new())
    }
}

/// The place and the variable of a token that is one.
fn occurrence(token: &Token, terms: &mut Terms) -> Option<(Span, Term)> {
    match token.kind {
        TokenKind::Name(name) if terms.name_kind(name) == Kind::Variable => {
            Some((token.span, terms.make(name, &[])))
        }
        _ => None,
    }
}
