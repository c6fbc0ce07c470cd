//! Prolog programs: reading them, checking the conditions under which they need no occur-check, and running them.

mod builtins;
mod check;
mod directives;
mod grammar;
mod mode;
mod read;
mod run;
#[cfg(test)]
mod tests;

pub use check::{
    Assessment, BodyGraph, Condition, Finding, Guarantee, Inspection, PredicateModes, Scope, assess,
};
pub use mode::Mode;
pub use read::Program;
pub use run::{Answer, Branch, Check, Exploration, Fate, Mark, Rule, Settings, Sketch, Summary, TreeNode};
