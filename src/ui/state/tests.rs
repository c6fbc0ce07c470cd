use super::*;
use crate::practice::Task;
use crate::ui::engine::Engine;
use crate::ui::learning::TOUR;
use crate::unify::{Ending, Selection};

fn after(fragment: &str, actions: impl IntoIterator<Item = Action>) -> State {
    let mut state = State::new(fragment);
    actions.into_iter().for_each(|action| state.apply(action));
    state
}

fn choose(at: usize) -> Action {
    Action::Choose(0, Selection { at, partner: None })
}

fn typing(text: &str) -> Action {
    Action::Type(Field::Equations, text.into())
}

fn ending(state: &State) -> Option<Ending> {
    state.last_step().unwrap().1
}

/// Does what the worker would, and returns its replies.
fn work(state: &mut State) -> Vec<Action> {
    let mut engine = Engine::default();
    for effect in state.effects.drain(..) {
        if let Effect::Start(id, request) = effect {
            engine.start(id, &request);
        }
    }
    std::iter::from_fn(|| engine.work(1_000_000)).map(|(id, reply)| Action::Reply(id, reply.into())).collect()
}

#[test]
fn the_address_reopens_the_step_and_what_can_be_redone() {
    let state = after("", [choose(0), choose(2), choose(1), choose(1), Action::Step(-2)]);
    let reopened = after(&state.link.encode(), [Action::Seek(usize::MAX)]);
    assert_eq!((state.position(), ending(&reopened)), ((2, 4), Some(Ending::Occurs)));
}

#[test]
fn faulty_text_keeps_the_last_result() {
    let state = after("", [choose(0), typing("p(a")]);
    assert!(state.is_stale() && state.position().0 == 1 && state.jobs.verdict().is_some());
    assert_eq!(&*state.text(Field::Equations), "p(a");
}

#[test]
fn a_stream_of_keys_is_one_entry_of_the_history() {
    let state = after("", [typing("X = a"), typing("X = ab"), typing("f(X) = f(ab)"), choose(0)]);
    let pushes = state
        .effects
        .iter()
        .filter_map(|effect| if let Effect::Address { push } = effect { Some(*push) } else { None });
    assert_eq!(pushes.collect::<Vec<_>>(), [true, false, false, true]);
}

#[test]
fn a_shared_guess_does_not_stick_to_the_next_text() {
    let class = |fragment| after(fragment, [typing("x = f(x)")]).jobs.decided().unwrap().class;
    assert_eq!([class("e=X=a&n=prolog"), class("e=x=a&n=prolog")], [Class::Cyclic, Class::AlwaysClash]);
}

#[test]
fn a_stale_reply_never_shows() {
    let mut state = after("", [typing(&crate::testing::cases("ladder")[20].0)]);
    let replies = work(&mut state);
    assert!(state.jobs.verdict().is_none() && !replies.is_empty());
    state.apply(typing("X = a"));
    replies.into_iter().for_each(|reply| state.apply(reply));
    assert_eq!(state.jobs.decided().unwrap().class, Class::Unifiable);
}

#[test]
fn show_why_and_browsing_load_real_runs() {
    for goal in [Ending::Clash, Ending::Occurs] {
        assert_eq!(ending(&after("view=counts", [Action::ShowWhy(Why::Witness(goal))])), Some(goal));
        assert_eq!(ending(&after("view=runs", [Action::Browse(Some(goal), "99".to_owned())])), Some(goal));
    }
}

#[test]
fn the_check_carries_on_from_the_semi_solved_form() {
    let end = || Action::Seek(usize::MAX);
    let state = after("e=g(X,X)=g(Y,f(Y))&view=minus", [end(), Action::Set(Setting::Checking(true)), end()]);
    assert_eq!(ending(&State::new(&state.link.encode())), Some(Ending::Occurs));
}

#[test]
fn a_run_that_does_not_fit_opens_as_far_as_it_does() {
    let state = State::new("e=f(X)=f(a)&run=0.5.1");
    assert!(state.position().0 == 1 && state.notice.unwrap().contains("step 2"));
}

#[test]
fn an_exercise_is_scored_and_restored() {
    let name = |action| Action::Claim(Claim::Action(action));
    let half = after(
        "e=f(X)=f(a)&task=steps",
        [Action::Pick(0), name(crate::unify::Action::Swap), name(crate::unify::Action::Decompose)],
    );
    let restore = || Action::Restore(half.link.encode().into());
    assert_eq!(
        after("e=f(X)=f(a)&task=steps&fixed=1", [restore(), Action::Claim(Claim::Over)])
            .link
            .progress
            .score(),
        80
    );
    assert_eq!(after("e=X=b&task=steps&fixed=1", [restore()]).link.progress.mistakes, 0);
    let found = after("task=hit", [choose(0), choose(0), Action::Step(-1), choose(2), choose(1), choose(1)]);
    assert_eq!((found.link.task, found.link.progress.score()), (Some(Task::Hit), 80));
}

#[test]
fn every_stop_of_the_tour_opens() {
    for (at, stop) in TOUR.iter().enumerate() {
        let state = after("", [Action::Tour(Some(at))]);
        assert!(
            Link::decode(stop.link).1.is_none() && state.notice.is_none() && state.jobs.decided().is_some()
        );
    }
}

#[test]
fn markup_stays_text_in_snippets() {
    let state = after("", [typing("X = '\"><script>&'")]);
    for snippet in [Snippet::Frame, Snippet::Element] {
        assert!(state.snippet(snippet, "page", "script").contains("&quot;&gt;&lt;script&gt;&amp;"));
    }
}

#[test]
fn a_long_run_is_jumped_through_in_stages() {
    let mut state =
        after("", [typing(&crate::unify::cost::Family::Chain.text(1200)), Action::Seek(usize::MAX)]);
    assert!(state.goes_further() && ending(&state).is_none());
    (0..5).for_each(|_| state.apply(Action::Seek(usize::MAX)));
    assert!(!state.goes_further() && ending(&state) == Some(Ending::Solved));
}

#[test]
fn the_tour_opens_from_a_link_and_gives_the_text_back() {
    assert_eq!(State::new("tour=3").link, after("", [Action::Tour(Some(3))]).link);
    let state =
        after("e=mine(X)=mine(b)", [Action::Tour(Some(0)), Action::Tour(Some(1)), Action::Tour(None)]);
    assert_eq!((&*state.text(Field::Equations), state.link.tour), ("mine(X)=mine(b)", None));
}
