//! [`Error`]: why a goal neither succeeds nor fails.

use occurscope_terms::{Term, Terms};

use super::heap::Address;

/// The words are those of Prolog's error terms.
#[derive(Clone, Copy, Debug)]
pub enum Error {
    Unbound,
    Type(&'static str, Address),
    Domain(&'static str, Address),
    Missing(&'static str, Address),
    Permission(&'static str, &'static str, Address),
    Evaluation(&'static str),
    Syntax(&'static str),
    Format(&'static str),
    Occurs([Address; 2]),
    Thrown(Address),
    /// A real Prolog would go on or halt here, so no `catch/3` may see it. A sentence without its full stop.
    Fatal(&'static str),
}

impl Error {
    pub const TOO_LARGE: Error = Error::Fatal("The result is too large");

    /// What a `ball` that nothing caught says, without a full stop.
    pub fn describe(terms: &Terms, ball: Term) -> String {
        let print = |term: &Term| terms.brief().goal(*term);
        let words = |term: &Term| terms.brief().unquoted().goal(*term).replace('_', " ");
        let ("error", &[error, _]) = terms.parts(ball) else {
            return format!("An exception was thrown, and nothing caught {}", print(&ball));
        };
        match terms.parts(error) {
            ("instantiation_error", []) => "An argument has no value yet".to_owned(),
            ("occurs_check", _) => "The occur-check failed".to_owned(),
            ("existence_error", [kind, culprit]) => {
                format!(
                    "The {} {} is not defined",
                    words(kind).replace("procedure", "predicate"),
                    print(culprit)
                )
            }
            ("type_error", [kind, culprit]) if words(kind) == "evaluable" => {
                format!("{} cannot be evaluated", print(culprit))
            }
            ("type_error" | "domain_error", [kind, culprit]) => {
                format!("Expected {}, but found {}", words(kind), print(culprit))
            }
            ("permission_error", [action, kind, culprit]) => {
                format!("It is not permitted to {} the {} {}", words(action), words(kind), print(culprit))
            }
            ("evaluation_error", [cause]) => match terms.atom(*cause) {
                "zero_divisor" => "Division by zero".to_owned(),
                _ => "The result is undefined or too large".to_owned(),
            },
            ("syntax_error", [cause]) => format!("The text cannot be read ({})", words(cause)),
            ("format", [cause]) => format!("The format has {}", words(cause)),
            _ => format!("The error {} was raised", print(&error)),
        }
    }
}
