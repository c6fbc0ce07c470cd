//! [`Sentence`]: a clause, a directive or the query as it was parsed, with [`Draft`]s in the place of some parts.

use occurscope_terms::syntax::SpotId;
use occurscope_terms::{Kind, Name};
use rustc_hash::FxHashMap;

use super::texts::has_word;
use crate::Program;

/// A term that is put together from new parts and written ones.
#[derive(Clone)]
pub enum Draft {
    /// The term at this spot. Drafts inside it count, and its own does not.
    Written(SpotId),
    /// The same under another name.
    Renamed(String, SpotId),
    Variable(String),
    Constant(Name),
    Compound(String, Vec<Draft>),
}

impl Draft {
    pub fn compound(name: &str, args: impl Into<Vec<Draft>>) -> Draft {
        Draft::Compound(name.to_owned(), args.into())
    }

    /// Commas join any number of goals here, so that many do not nest.
    pub fn conjunction(goals: impl IntoIterator<Item = Draft>) -> Draft {
        let mut goals: Vec<Draft> = goals.into_iter().collect();
        if goals.len() == 1 { goals.remove(0) } else { Draft::compound(",", goals) }
    }
}

pub struct Sentence<'a> {
    pub program: &'a Program,
    /// All of the text that it is a part of.
    pub text: &'a str,
    pub root: SpotId,
    parents: FxHashMap<SpotId, SpotId>,
    drafts: FxHashMap<SpotId, Draft>,
    new_variables: Vec<String>,
}

/// What a sentence is, apart from its layout and from how its conjunctions are grouped.
#[derive(PartialEq)]
pub struct Structure(Vec<Part>);

#[derive(PartialEq)]
enum Part {
    Name(Kind, String),
    /// The arguments of the last name that is open end here.
    End,
}

impl<'a> Sentence<'a> {
    pub fn new(program: &'a Program, text: &'a str, root: SpotId) -> Sentence<'a> {
        let mut parents = FxHashMap::default();
        let mut open = vec![root];
        while let Some(spot) = open.pop() {
            parents.extend(program.args(spot).iter().map(|&arg| (arg, spot)));
            open.extend(program.args(spot));
        }
        Sentence { program, text, root, parents, drafts: FxHashMap::default(), new_variables: Vec::new() }
    }

    pub fn parent(&self, spot: SpotId) -> Option<SpotId> {
        self.parents.get(&spot).copied()
    }

    /// `spot`, or the part of a grammar rule that the goal there is the translation of.
    pub fn source_of(&self, spot: SpotId) -> Option<SpotId> {
        let span = |spot: SpotId| self.program.spots[spot].span;
        let spots = self.parents.keys().copied().chain([self.root]);
        spots.filter(|&other| span(other) == span(spot)).max_by_key(|&other| (other == spot, other))
    }

    pub fn draft(&self, spot: SpotId) -> Option<&Draft> {
        self.drafts.get(&spot)
    }

    pub fn is_changed(&self) -> bool {
        !self.drafts.is_empty()
    }

    pub fn replace(&mut self, spot: SpotId, draft: Draft) {
        self.drafts.insert(spot, draft);
    }

    /// Puts something around what stands at `spot` by now.
    pub fn wrap(&mut self, spot: SpotId, around: impl FnOnce(Draft) -> Draft) {
        let inner = self.current(spot);
        self.replace(spot, around(inner));
    }

    pub fn current(&self, spot: SpotId) -> Draft {
        self.draft(spot).cloned().unwrap_or(Draft::Written(spot))
    }

    /// A variable with a name like `like` that it does not have yet.
    pub fn new_variable(&mut self, like: &str) -> Draft {
        let own = &self.text[self.program.spots[self.root].span.range()];
        let is_free = |name: &String| !has_word(own, name) && !self.new_variables.contains(name);
        let name = (1..).map(|number| format!("{like}{number}")).find(is_free).unwrap_or_default();
        self.new_variables.push(name.clone());
        Draft::Variable(name)
    }

    /// The name and the arguments of `draft`.
    fn parts(&self, draft: Draft) -> (Kind, String, Vec<Draft>) {
        let terms = &self.program.terms;
        let args = |spot| self.program.args(spot).iter().map(|&arg| self.current(arg)).collect();
        match draft {
            // The reader numbers these through the whole text.
            Draft::Written(spot) if &self.text[self.program.spots[spot].span.range()] == "_" => {
                (Kind::Variable, "_".to_owned(), Vec::new())
            }
            Draft::Written(spot) => {
                let name = terms.name(self.program.term(spot));
                (terms.name_kind(name), terms.text(name).to_owned(), args(spot))
            }
            Draft::Renamed(name, spot) => (Kind::Atom, name, args(spot)),
            Draft::Variable(name) => (Kind::Variable, name, Vec::new()),
            Draft::Constant(name) => (Kind::Atom, terms.text(name).to_owned(), Vec::new()),
            Draft::Compound(name, args) => (Kind::Atom, name, args),
        }
    }

    pub fn structure(&self) -> Structure {
        enum Task {
            Term { draft: Draft, in_conjunction: bool },
            End,
        }
        let mut parts = Vec::new();
        let mut tasks = vec![Task::Term { draft: self.current(self.root), in_conjunction: false }];
        while let Some(task) = tasks.pop() {
            let Task::Term { draft, in_conjunction } = task else {
                parts.push(Part::End);
                continue;
            };
            let (kind, name, args) = self.parts(draft);
            let is_conjunction = name == "," && args.len() >= 2;
            if !(is_conjunction && in_conjunction) {
                parts.push(Part::Name(kind, name));
                tasks.push(Task::End);
            }
            tasks.extend(
                args.into_iter().rev().map(|draft| Task::Term { draft, in_conjunction: is_conjunction }),
            );
        }
        Structure(parts)
    }
}
