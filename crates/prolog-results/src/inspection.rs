//! [`Inspection`]: one moding held against one condition, with the occurrences that break it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::{ArgumentMode, Condition, Place, PredicateModes};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Breach {
    pub message: String,
    pub places: Vec<Place>,
}

/// Which atom of a body hands a variable to which.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BodyGraph {
    pub place: Place,
    pub atoms: Vec<String>,
    pub edges: Vec<Handover>,
}

/// The variables that one atom of a body hands to another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handover {
    pub from: usize,
    pub to: usize,
    pub variables: Vec<String>,
    pub is_on_cycle: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    pub condition: Condition,
    /// Whether the user has fixed any of the modes.
    pub declared: bool,
    pub moding: Rc<[PredicateModes]>,
    /// For "weakly tidy".
    pub second: Vec<PredicateModes>,
    /// The arguments in the text, each with its mode.
    pub arguments: Vec<(Place, ArgumentMode)>,
    /// The first few, if the moding fails the condition.
    pub breaches: Vec<Breach>,
    pub graphs: Vec<BodyGraph>,
}
