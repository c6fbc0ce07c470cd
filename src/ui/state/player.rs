//! One player for every algorithm: where it is, how far it can go, and moving there.

use occurscope_terms::Phrase;
use occurscope_unify::Ending;

use super::{Role, State, Stream};

#[derive(Default)]
pub struct Player {
    pub is_playing: bool,
    pub speed: Speed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Speed {
    Half,
    #[default]
    Normal,
    Double,
    Quadruple,
}

impl Speed {
    pub const ALL: [Speed; 4] = [Speed::Half, Speed::Normal, Speed::Double, Speed::Quadruple];

    pub fn name(self) -> &'static str {
        match self {
            Speed::Half => "½×",
            Speed::Normal => "1×",
            Speed::Double => "2×",
            Speed::Quadruple => "4×",
        }
    }

    pub fn millis_per_step(self) -> u32 {
        match self {
            Speed::Half => 2600,
            Speed::Normal => 1300,
            Speed::Double => 650,
            Speed::Quadruple => 300,
        }
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlayerAction {
    Back,
    Forward,
    ToStart,
    ToEnd,
    Seek(usize),
    Scrub(usize),
    Play,
    Pause,
    /// It is time for the next step.
    Tick,
    SetSpeed(Speed),
}

impl PlayerAction {
    pub(super) fn role(&self) -> Role {
        match self {
            PlayerAction::Scrub(_) => Role::Stream(Stream::Scrubbing),
            PlayerAction::Tick => Role::Stream(Stream::Playing),
            PlayerAction::SetSpeed(_) => Role::Aside,
            _ => Role::Move,
        }
    }
}

impl State {
    pub(super) fn reduce_player(&mut self, action: PlayerAction) {
        match action {
            PlayerAction::Back => self.seek(|at| at.saturating_sub(1)),
            PlayerAction::Forward | PlayerAction::Tick => self.seek(|at| at + 1),
            PlayerAction::ToStart => self.seek(|_| 0),
            PlayerAction::ToEnd => self.seek(|_| usize::MAX),
            PlayerAction::Seek(step) | PlayerAction::Scrub(step) => self.seek(|_| step),
            PlayerAction::Play => {
                let starts_over = self.position().is_at_end();
                self.seek(|at| if starts_over { 0 } else { at + 1 });
                self.player.is_playing = true;
            }
            PlayerAction::Pause => self.player.is_playing = false,
            PlayerAction::SetSpeed(speed) => self.player.speed = speed,
        }
    }

    /// Whether there is a player to press. In an open exercise it would give the answer away.
    pub fn has_player(&self) -> bool {
        if self.in_program() {
            self.walk().is_some()
        } else {
            self.input.reading.is_some() && self.open_task().is_none() && !self.in_sheet_editor()
        }
    }

    pub fn position(&self) -> Position {
        if self.in_program() {
            // After the last moment comes the whole tree, with nothing lit.
            let total = self.walk().map_or(0, |walk| walk.moments.len());
            return Position {
                at: self.program.step.unwrap_or(total).min(total),
                total,
                goes_further: false,
            };
        }
        if let Some(playback) = self.playback() {
            return Position { at: playback.step, total: playback.total, goes_further: false };
        }
        let mut position = Position::default();
        for id in self.driven() {
            let track = &self.link.stepper.tracks[id];
            position.at = position.at.max(track.at);
            position.total = position.total.max(track.line.len() + self.stepper.planned(id));
            position.goes_further |= self.stepper.goes_further(id);
        }
        position
    }

    /// What the step on view did, unless the run is at its start.
    pub fn sentence(&self) -> Option<Phrase> {
        let terms = self.input.reading.as_ref()?.terms();
        Some(match self.playback() {
            Some(playback) => playback.state.told(&terms)?.sentence,
            None => self.frame(self.link.active_track())?.change.as_ref()?.sentence(&terms),
        })
    }

    /// How the run on view has ended, if it has.
    pub fn ending_on_view(&self) -> Option<Ending> {
        match self.playback() {
            Some(playback) => playback.state.ending(),
            None => self.ending(self.link.active_track()),
        }
    }

    /// Moves each run on view to the step that `target` gives for its present one.
    pub(super) fn seek(&mut self, target: impl Fn(usize) -> usize) {
        if self.in_program() {
            let Position { at, total, .. } = self.position();
            let step = target(at);
            self.program.step = (step < total).then_some(step);
            return;
        }
        if self.link.method().is_some() {
            let step = self.link.step_mut();
            *step = target(*step);
        }
        self.replay_tracks();
        for id in self.driven() {
            self.seek_track(id, target(self.link.stepper.tracks[id].at));
        }
    }
}
