//! [`Convention`]: what the user says about which names are variables.

use serde::{Deserialize, Serialize};

use super::find::Declared;
use crate::syntax::Notation;
use crate::syntax::notation::{is_greek, letter};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Convention {
    /// `None` has it guessed.
    pub notation: Option<Notation>,
    /// Names that are variables, and names that are not, whatever the notation says.
    pub variables: Vec<String>,
    pub constants: Vec<String>,
}

impl Convention {
    /// Reads names that are joined by commas.
    pub fn names(list: &str) -> Vec<String> {
        const MOST: usize = 200;
        list.split(',').map(str::trim).filter(|name| !name.is_empty()).take(MOST).map(str::to_owned).collect()
    }

    pub fn has_exceptions(&self) -> bool {
        !self.variables.is_empty() || !self.constants.is_empty()
    }

    /// Whether `name` is a variable, if the user has said.
    pub(super) fn says(&self, name: &str) -> Option<bool> {
        let lists = |names: &[String]| names.iter().any(|other| other == name);
        if lists(&self.constants) { Some(false) } else { lists(&self.variables).then_some(true) }
    }

    /// Makes `name` a variable or a constant.
    pub fn set(&mut self, name: &str, is_variable: bool) {
        self.forget(name);
        let list = if is_variable { &mut self.variables } else { &mut self.constants };
        list.push(name.to_owned());
    }

    /// Leaves `name` to the notation. Returns whether it was an exception.
    pub fn forget(&mut self, name: &str) -> bool {
        let was_exception = self.says(name).is_some();
        self.variables.retain(|other| other != name);
        self.constants.retain(|other| other != name);
        was_exception
    }

    /// With what the text itself says, where the user says nothing.
    pub(super) fn over(&self, declared: Vec<Declared>) -> Convention {
        let mut both = self.clone();
        for Declared { name, is_variable } in declared.into_iter().filter(|it| self.says(&it.name).is_none())
        {
            both.set(&name, is_variable);
        }
        both
    }

    /// Whether `name` may only name a term. Ψ₁ and Ψ₂ usually do, although Greek letters are variables.
    pub(super) fn may_be_label(&self, name: &str, notation: Notation) -> bool {
        match (self.says(name), letter(name)) {
            (Some(is_variable), _) => !is_variable,
            (None, Some(first)) if is_greek(first) && first.is_uppercase() => notation == Notation::Textbook,
            (None, Some('U'..='Z')) => false,
            (None, _) => !notation.is_variable(name),
        }
    }
}
