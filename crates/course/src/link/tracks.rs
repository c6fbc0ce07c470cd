//! The three runs that a link holds side by side.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrackId {
    Mma,
    Minus,
    /// MMA, from where MMA⁻ ended.
    Then,
}

impl TrackId {
    pub const ALL: [TrackId; 3] = [TrackId::Mma, TrackId::Minus, TrackId::Then];

    pub fn key(self) -> &'static str {
        match self {
            TrackId::Mma => "mma",
            TrackId::Minus => "minus",
            TrackId::Then => "then",
        }
    }
}

/// One value for each track.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ByTrack<T> {
    pub mma: T,
    pub minus: T,
    pub then: T,
}

impl<T> Index<TrackId> for ByTrack<T> {
    type Output = T;

    fn index(&self, id: TrackId) -> &T {
        match id {
            TrackId::Mma => &self.mma,
            TrackId::Minus => &self.minus,
            TrackId::Then => &self.then,
        }
    }
}

impl<T> IndexMut<TrackId> for ByTrack<T> {
    fn index_mut(&mut self, id: TrackId) -> &mut T {
        match id {
            TrackId::Mma => &mut self.mma,
            TrackId::Minus => &mut self.minus,
            TrackId::Then => &mut self.then,
        }
    }
}
