use occurscope_course::lessons::TOUR;
use occurscope_course::link::{Addresses, Field};
use occurscope_course::practice::Task;
use occurscope_unify::cost::Family;
use occurscope_unify::runs::Class;
use occurscope_unify::{Ending, Selection};

use super::*;
use crate::jobs::{Queue, Request, equations, programs};

/// The state after opening a fragment and applying some actions.
macro_rules! after {
    ($fragment:expr $(, $action:expr)* $(,)?) => {{
        let mut state = State::default();
        state.apply(Navigation::Open($fragment.into()));
        $(state.apply($action);)*
        state
    }};
}

fn choose(at: usize) -> Action {
    StepperAction::Choose(TrackId::Mma, Selection { at, partner: None }).into()
}

fn typing(text: &str) -> Action {
    InputAction::Type(Field::Equations, text.into()).into()
}

fn claim(claim: Claim) -> Action {
    PracticeAction::Claim(claim).into()
}

/// Does what the workers would, and returns their replies.
fn work(effects: Vec<Effect>) -> Vec<JobAction> {
    let mut for_equations = Queue::new(equations::Solver::default());
    let mut for_programs = Queue::new(programs::Solver::default());
    for effect in effects {
        if let Effect::Order(Order::Start(id, request)) = effect {
            let queue = match request {
                Request::Equations(_) => &mut for_equations,
                Request::Program(_) => &mut for_programs,
            };
            queue.start(id, &request.to_bytes());
        }
    }
    std::iter::from_fn(|| for_equations.work(1_000_000).or_else(|| for_programs.work(1_000_000)))
        .map(|reply| JobAction::Reply(reply.into()))
        .collect()
}

/// Applies `action`, and then the replies to all the jobs that follow from it.
fn settle(state: &mut State, action: impl Into<Action>) {
    for reply in work(state.apply(action)) {
        settle(state, reply);
    }
}

#[test]
fn the_address_reopens_the_step_and_what_can_be_redone() {
    let state = after!("", choose(0), choose(2), choose(1), choose(1), PlayerAction::Seek(2));
    assert_eq!(state.position(), Position { at: 2, total: 4, goes_further: false });
    assert_eq!(after!(state.link.encode(), PlayerAction::ToEnd).ending_on_view(), Some(Ending::Occurs));
}

#[test]
fn faulty_text_keeps_the_last_result() {
    let state = after!("", choose(0), typing("p(a"));
    assert!(state.is_stale() && state.position().at == 1 && state.jobs.final_verdict().is_some());
    assert_eq!(&*state.text(Field::Equations), "p(a");
}

#[test]
fn a_stream_of_keys_is_one_entry_of_the_history() {
    let mut state = after!("");
    let actions = [typing("X = a"), typing("X = ab"), typing("f(X) = f(ab)"), choose(0)];
    let pushes = actions.map(|action| state.apply(action).contains(&Effect::Address { push: true }));
    assert_eq!(pushes, [true, false, false, true]);
}

#[test]
fn a_shared_guess_does_not_stick_to_the_next_text() {
    let class = |fragment: &str| after!(fragment, typing("x = f(x)")).jobs.decided().unwrap().class;
    assert_eq!([class("e=X=a&n=prolog"), class("e=x=a&n=prolog")], [Class::Cyclic, Class::AlwaysClash]);
}

#[test]
fn a_stale_reply_never_shows() {
    let mut state = after!("");
    let replies = work(state.apply(typing(&occurscope_testing::cases("ladder")[20].0)));
    assert!(state.jobs.final_verdict().is_none() && !replies.is_empty());
    state.apply(typing("X = a"));
    for reply in replies {
        state.apply(reply);
    }
    assert_eq!(state.jobs.decided().unwrap().class, Class::Unifiable);
}

#[test]
fn a_query_is_run_only_while_it_can_be_read() {
    let mut state = State::default();
    settle(&mut state, Navigation::Open("p=p(a).&q=p(X".into()));
    assert!(state.jobs.listing.answer().unwrap().query_error.is_some());
    assert_eq!([state.jobs.conditions.status(), state.jobs.tree.status()], [None, None]);
    settle(&mut state, InputAction::Type(Field::Query, "p(X)".into()));
    assert_eq!(state.jobs.tree.answer().unwrap().summary.answer_count, 1);
}

#[test]
fn only_a_short_program_keeps_its_guarantee_while_it_is_checked_again() {
    let mut state = State::default();
    settle(&mut state, Navigation::Open("p=p(a).&q=p(X)".into()));
    state.apply(InputAction::Type(Field::Program, "p(b).".into()));
    assert!(state.jobs.conditions.answer().is_some());
    state.apply(InputAction::Type(Field::Program, "p(b).".repeat(1000).into()));
    assert!(state.jobs.conditions.answer().is_none());
}

#[test]
fn show_why_and_browsing_load_real_runs() {
    for goal in [Ending::Clash, Ending::Occurs] {
        assert_eq!(
            after!("view=counts", RunsAction::ShowWhy(Why::Witness(goal))).ending_on_view(),
            Some(goal)
        );
        assert_eq!(
            after!("view=runs", RunsAction::Browse(Some(goal), 99_u8.into())).ending_on_view(),
            Some(goal)
        );
    }
}

#[test]
fn the_check_carries_on_from_the_semi_solved_form() {
    let end = PlayerAction::ToEnd;
    let state = after!("e=g(X,X)=g(Y,f(Y))&view=minus", end, StepperAction::SetChecking(true), end);
    assert_eq!(after!(state.link.encode()).ending_on_view(), Some(Ending::Occurs));
}

#[test]
fn a_run_that_does_not_fit_opens_as_far_as_it_does() {
    let state = after!("e=f(X)=f(a)&run=0.5.1");
    assert!(state.position().at == 1 && state.page.notice.unwrap().contains("step 2"));
}

#[test]
fn an_exercise_is_scored_and_restored() {
    let name = |action| claim(Claim::Action(action));
    let half = after!(
        "e=f(X)=f(a)&task=steps",
        PracticeAction::Pick(0),
        name(occurscope_unify::Action::Swap),
        name(occurscope_unify::Action::Decompose)
    );
    let restore = || Navigation::Restore(half.link.encode().into());
    let finished = after!("e=f(X)=f(a)&task=steps&fixed=1", restore(), claim(Claim::Over));
    assert_eq!(finished.link.exercise.progress.score(), 80);
    assert_eq!(after!("e=X=b&task=steps&fixed=1", restore()).link.exercise.progress.mistakes, 0);

    let found = after!("task=hit", choose(0), choose(0), PlayerAction::Back, choose(2), choose(1), choose(1));
    assert_eq!((found.link.exercise.task, found.link.exercise.progress.score()), (Some(Task::Hit), 80));
}

#[test]
fn the_feedback_on_a_run_goes_when_it_is_undone() {
    let mut state = after!("task=hit", choose(0), choose(0));
    assert!(matches!(state.practice.feedback, Some(Feedback::Wrong(_))));
    state.apply(PlayerAction::Back);
    assert_eq!(state.practice.feedback, None);
}

#[test]
fn every_stop_of_the_tour_opens() {
    for at in 0..TOUR.len() {
        let mut state = after!("");
        settle(&mut state, Navigation::Tour(Some(at)));
        let has_verdict = match state.mode() {
            Mode::Equations => state.jobs.decided().is_some(),
            Mode::Program => state.jobs.evidence().is_some(),
        };
        assert!(state.link.tour == Some(at) && state.page.notice.is_none() && has_verdict);
    }
}

#[test]
fn the_tour_opens_from_a_link_and_gives_the_text_back() {
    let stop = Navigation::Tour;
    assert_eq!(after!("tour=3").link, after!("", stop(Some(3))).link);
    let state = after!("e=mine(X)=mine(b)", stop(Some(0)), stop(Some(1)), stop(None));
    assert_eq!((&*state.text(Field::Equations), state.link.tour), ("mine(X)=mine(b)", None));
}

#[test]
fn markup_stays_text_in_snippets() {
    let state = after!("", typing("X = '\"><script>&'"));
    for clip in [Clip::Frame, Clip::Element] {
        assert!(state.clip(clip, &Addresses::default()).unwrap().contains("&quot;&gt;&lt;script&gt;&amp;"));
    }
}

#[test]
fn a_long_run_is_jumped_through_in_stages() {
    let mut state = after!("", typing(&Family::Chain.text(1200)), PlayerAction::ToEnd);
    assert!(state.position().goes_further && state.ending_on_view().is_none());
    for _ in 0..5 {
        state.apply(PlayerAction::ToEnd);
    }
    assert!(!state.position().goes_further && state.ending_on_view() == Some(Ending::Solved));
}
