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
        ["+", "-", "?"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["input", "output", "neutral"][self as usize]
    }

    pub fn from_sign(sign: &str) -> Option<Mode> {
        match sign {
            "++" | "@" => Some(Mode::Input),
            "--" => Some(Mode::Output),
            _ => Mode::ALL.into_iter().find(|mode| mode.sign() == sign),
        }
    }
}
