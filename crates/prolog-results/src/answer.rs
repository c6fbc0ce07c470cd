//! [`Answer`]: what the query's variables stand for at a success.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub bindings: Vec<AnswerBinding>,
    /// The variables that `sto/1` has marked.
    pub marked: Vec<String>,
    /// The goals of `dif/2` that still wait.
    pub constraints: Vec<String>,
    pub cyclic: bool,
    /// Whether it exists only without the check. At first: whether an infinite term was made before it.
    pub unsound: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnswerBinding {
    pub variable: String,
    pub term: String,
}

impl Answer {
    pub fn caveat(&self) -> Option<&'static str> {
        self.unsound.then_some("only without the check")
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let bindings = self.bindings.iter().map(|it| format!("{} = {}", it.variable, it.term));
        let marks = self.marked.iter().map(|variable| format!("sto({variable})"));
        let parts: Vec<String> = bindings.chain(marks).chain(self.constraints.clone()).collect();
        f.write_str(&if parts.is_empty() { "true".to_owned() } else { parts.join(", ") })
    }
}
