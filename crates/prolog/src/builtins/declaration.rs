//! [`Native`] declares a built-in, and [`Outcome`] is what its code asks the machine to do.

use crate::traits::{Role, Traits};
use crate::world::{Address, Error, World};

pub enum Outcome {
    Fail,
    Succeed,
    /// Unifies an argument with a result. Built-ins bind nothing themselves, so each unification is
    /// classified.
    Unify(Address, Address),
    UnifyWithCheck(Address, Address),
    /// Unifies the first with each of the others in turn.
    Any(Address, Vec<Address>),
    Cut,
    Both(Address, Address),
    Either(Address, Address),
    /// A soft one keeps the further solutions of its condition.
    If {
        condition: Address,
        then: Address,
        otherwise: Option<Address>,
        is_soft: bool,
    },
    Not(Address),
    /// A goal that is opaque to cut, and is looked up in the program unless it is `in_library`.
    Call {
        goal: Address,
        in_library: bool,
    },
    FindAll {
        template: Address,
        goal: Address,
        list: Address,
    },
    Catch {
        goal: Address,
        catcher: Address,
        recovery: Address,
    },
}

pub type NativeResult = Result<Outcome, Error>;

pub fn holds(condition: bool) -> NativeResult {
    Ok(if condition { Outcome::Succeed } else { Outcome::Fail })
}

type Code = dyn Fn(&mut World, &[Address]) -> NativeResult + Send + Sync;

pub struct Native {
    pub name: &'static str,
    pub arity: usize,
    pub traits: Traits,
    pub code: Box<Code>,
}

/// A built-in whose arity is the length of the array that its code takes.
pub fn native<const ARITY: usize>(
    name: &'static str,
    role: Role,
    code: impl Fn(&mut World, [Address; ARITY]) -> NativeResult + Send + Sync + 'static,
) -> Native {
    of_arity(name, ARITY, role, move |world, args| code(world, std::array::from_fn(|at| args[at])))
}

pub fn of_arity(
    name: &'static str,
    arity: usize,
    role: Role,
    code: impl Fn(&mut World, &[Address]) -> NativeResult + Send + Sync + 'static,
) -> Native {
    let traits = Traits { role, is_private: name.starts_with('$'), ..Traits::default() };
    Native { name, arity, traits, code: Box::new(code) }
}

impl Native {
    pub fn pure(mut self) -> Native {
        self.traits.is_pure = true;
        self
    }

    pub fn fixed(mut self) -> Native {
        self.traits.is_fixed = true;
        self
    }

    pub fn lasting(mut self) -> Native {
        self.traits.is_lasting = true;
        self
    }
}
