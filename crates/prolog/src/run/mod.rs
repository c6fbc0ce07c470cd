//! Running a query: [`Machine`] searches, and [`Record`] keeps what it has met.

mod answer;
mod blame;
mod choice;
mod goals;
mod label;
mod machine;
mod node;
mod record;
mod selection;

pub use blame::Culprit;
pub use label::Labels;
pub use machine::Machine;
pub use node::{Node, Step};
pub use record::Record;
pub use selection::Modes;
