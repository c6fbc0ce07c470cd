//! [`Mode`]: what a moding says of one argument position.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mode {
    Input,
    Output,
    Neutral,
}

impl Mode {
    pub const ALL: [Mode; 3] = [Mode::Input, Mode::Output, Mode::Neutral];

    pub fn sign(self) -> &'static str {
        match self {
            Mode::Input => "+",
            Mode::Output => "-",
            Mode::Neutral => "?",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Mode::Input => "input",
            Mode::Output => "output",
            Mode::Neutral => "neutral",
        }
    }

    pub fn from_sign(sign: &str) -> Option<Mode> {
        match sign {
            "++" | "@" => Some(Mode::Input),
            "--" => Some(Mode::Output),
            _ => Mode::ALL.into_iter().find(|mode| mode.sign() == sign),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredicateModes {
    pub name: String,
    pub modes: Vec<Mode>,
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
