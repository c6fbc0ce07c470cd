//! [`ArgumentMode`]: what a moding says of one argument position.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ArgumentMode {
    Input,
    Output,
    Neutral,
}

impl ArgumentMode {
    pub const ALL: [ArgumentMode; 3] = [ArgumentMode::Input, ArgumentMode::Output, ArgumentMode::Neutral];

    pub fn sign(self) -> &'static str {
        match self {
            ArgumentMode::Input => "+",
            ArgumentMode::Output => "-",
            ArgumentMode::Neutral => "?",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            ArgumentMode::Input => "input",
            ArgumentMode::Output => "output",
            ArgumentMode::Neutral => "neutral",
        }
    }

    pub fn from_sign(sign: &str) -> Option<ArgumentMode> {
        match sign {
            "++" | "@" => Some(ArgumentMode::Input),
            "--" => Some(ArgumentMode::Output),
            _ => ArgumentMode::ALL.into_iter().find(|mode| mode.sign() == sign),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredicateModes {
    pub name: String,
    pub modes: Vec<ArgumentMode>,
}

impl std::fmt::Display for PredicateModes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}({})",
            self.name,
            self.modes.iter().map(|mode| mode.sign()).collect::<Vec<_>>().join(",")
        )
    }
}
