//! [`Timeline`]: something that the player can move through.

use occurscope_terms::Phrase;
use occurscope_unify::Ending;

use super::State;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    /// The steps done.
    pub at: usize,
    /// The steps there are, as far as the player has looked.
    pub total: usize,
    pub goes_further: bool,
}

impl Position {
    pub fn is_at_end(self) -> bool {
        self.at == self.total
    }
}

pub(super) trait Timeline {
    /// Whether there is anything to move through.
    fn is_on_view(&self, state: &State) -> bool {
        state.reading_on_view().is_some()
    }

    fn position(&self, state: &State) -> Position;

    /// Moves each run on view to the step that `target` gives for its present one, or as near as it goes.
    fn seek(&self, state: &mut State, target: &dyn Fn(usize) -> usize);

    /// What the step on view did, for the dock to say; nothing at the start.
    fn sentence(&self, _: &State) -> Option<Phrase> {
        None
    }

    /// How the unification on view has ended, if it has.
    fn ending(&self, _: &State) -> Option<Ending> {
        None
    }
}
