//! [`Sliced`]: a long computation as a value, so that its caller can take turns with it, watch it and drop it.

/// How a computation stands after a slice of work.
#[derive(Clone, Debug, PartialEq)]
pub enum Slice<T> {
    /// It has used this much of its budget, from 0 to 100.
    Unfinished { percent: u64 },
    /// It has ended, by itself or at its budget.
    Finished(T),
}

impl<T> Slice<T> {
    pub fn is_finished(&self) -> bool {
        matches!(self, Slice::Finished(_))
    }

    pub fn finished(self) -> Option<T> {
        match self {
            Slice::Unfinished { .. } => None,
            Slice::Finished(result) => Some(result),
        }
    }

    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Slice<U> {
        match self {
            Slice::Unfinished { percent } => Slice::Unfinished { percent },
            Slice::Finished(result) => Slice::Finished(convert(result)),
        }
    }
}

/// A search that shares its terms with others has an `advance` of the same form, which borrows them.
pub trait Sliced {
    type Output;

    /// Works on for about `work`.
    fn advance(&mut self, work: u64) -> Slice<Self::Output>;

    /// What is known before the end, if that has changed since the last call.
    fn interim(&mut self) -> Option<Self::Output> {
        None
    }

    /// Does all the work that is left.
    fn finish(&mut self) -> Self::Output {
        loop {
            if let Slice::Finished(result) = self.advance(1_000_000) {
                return result;
            }
        }
    }
}
