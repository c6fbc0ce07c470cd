//! [`Algorithm`]: what "Step by step" and a sheet can follow.

use super::{METHODS, Method};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Algorithm {
    #[default]
    Mma,
    /// One of [`METHODS`].
    Method(&'static Method),
}

impl Algorithm {
    pub fn all() -> Vec<Algorithm> {
        std::iter::once(Algorithm::Mma).chain(METHODS.iter().copied().map(Algorithm::Method)).collect()
    }

    pub fn from_key(key: &str) -> Option<Algorithm> {
        Algorithm::all().into_iter().find(|algorithm| algorithm.key() == key)
    }

    pub fn method(self) -> Option<&'static Method> {
        match self {
            Algorithm::Mma => None,
            Algorithm::Method(method) => Some(method),
        }
    }

    pub fn key(self) -> &'static str {
        self.method().map_or("mma", |method| method.key)
    }

    pub fn name(self) -> &'static str {
        self.method().map_or("MMA", |method| method.name)
    }
}
