//! What can happen to the app, and what it asks of the browser.

use std::rc::Rc;

use super::{Slot, Snippet};
use crate::practice::Task;
use crate::program::{Check, Condition, Rule};
use crate::runs::{Class, Strategy};
use crate::share::{Embedding, Link, Theme, View};
use crate::syntax::Notation;
use crate::ui::engine::{Reply, Request};
use crate::unify::cost::Family;
use crate::unify::{self, Ending, Move, Selection};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Equations,
    Program,
    Query,
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    Examples,
    Share,
    Embed,
    /// The glossary, with this entry first.
    Glossary(&'static str),
    Reveal,
}

/// What "Show why" shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Why {
    /// Any run of this view's algorithm, to its end.
    Run(View),
    Witness(Ending),
    AllRuns,
}

/// A student's answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    Action(unify::Action),
    Over,
    Class(Class),
    /// There is no such run, or no unifier.
    Impossible,
    Unifier,
}

#[derive(Clone, Debug)]
pub enum Setting {
    View(View),
    Notation(Option<Notation>),
    Strategy(Strategy),
    Seed(u64),
    Speed(usize),
    MinusGraph(bool),
    Compare(bool),
    Beside(bool),
    Checking(bool),
    Depth(usize),
    Posted(bool),
    Family(Family),
    Metric(usize),
    Condition(Condition),
    Modes(Option<Rc<str>>),
    Rule(Rule),
    Check(Check),
    More(usize),
    Task(Option<Task>),
    NextClass(Option<Class>),
    Theme(Theme),
    Large(bool),
    Embed(Embedding),
}

#[derive(Clone, Debug)]
pub enum Action {
    /// The address or an attribute has changed.
    Open(Rc<str>),
    /// These keys change, and the rest stays.
    Amend(Rc<str>),
    /// The course has sent back a saved exercise.
    Restore(Rc<str>),
    Load(Rc<Link>),
    Tour(Option<usize>),
    Type(Field, Rc<str>),
    /// The typing has paused.
    Read,
    /// A query was picked from those in the program.
    Ask(Rc<str>),
    Set(Setting),

    Preview(Option<(usize, Move)>),
    Choose(usize, Selection),
    /// Goes to the end of a run on a track.
    Go(usize, Vec<Selection>),
    /// The same on the active track, and opens the stepper.
    Continue(Vec<Selection>),
    Step(isize),
    Seek(usize),
    Scrub(usize),
    Play(bool),
    Tick,

    AskVerdict,
    ShowWhy(Why),
    Unfold(Option<Vec<Selection>>),
    /// Looks up the run with this number, from 1.
    Browse(Option<Ending>, String),
    OpenNode(usize),
    PickGoal(usize, usize),
    /// Opens a unification of the SLD-tree in the stepper.
    Examine(Rc<str>),

    Pick(usize),
    Claim(Claim),
    Reveal,
    Another,

    Reply(u32, Rc<Reply>),
    Cancel(Slot),
    Resume(Slot),
    Dialog(Option<Dialog>),
    Copy(Snippet),
    Copied(Snippet, bool),
    Export {
        latex: bool,
    },
    Dismiss,
}

#[derive(Debug, PartialEq)]
pub enum Effect {
    /// The link has changed; `push` if Back should return to the one before.
    Address {
        push: bool,
    },
    Stepped,
    Scored,
    Start(u32, Request),
    Cancel(u32),
    Copy(Snippet),
    Download(&'static str, String),
}
