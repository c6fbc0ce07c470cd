use expect_test::expect;
use occurscope_terms::syntax::Problem;
use occurscope_testing::{problem, random_sets};

use super::*;
use crate::{Closure, Deterministic, Ending, Item, List, mgu};

fn step(state: &mut CountLists, terms: &mut Terms) -> Option<CountStep> {
    if state.ending().is_some() {
        return None;
    }
    state.advance(terms);
    state.last
}

fn written(terms: &Terms, list: &List) -> String {
    let item = |item: &Item| match item {
        Item::Equation(equation) => terms.brief().equation(*equation),
        Item::Words(words) => words.clone(),
        _ => unreachable!(),
    };
    list.items.iter().map(item).collect::<Vec<_>>().join("; ")
}

fn trace(text: &str) -> String {
    let Problem { mut terms, equations, .. } = problem(text);
    let mut state = CountLists::new(Variant::Repaired, &terms, &equations);
    let mut title = Some("start".to_owned());
    let mut lines = String::new();
    while let Some(last) = title {
        let [queue, e0, e1] = [0, 1, 2].map(|at| written(&terms, &state.lists(&terms, 99)[at]));
        lines += &format!("{last:10} L {{{queue}}}  E0 {{{e0}}}  E1 {{{e1}}}\n");
        title = step(&mut state, &mut terms).map(|change| change.event.title(&terms).to_owned());
    }
    lines + state.ending().unwrap().key()
}

fn outcome(variant: Variant, text: &str) -> (Ending, Option<Repair>) {
    let Problem { mut terms, equations, .. } = problem(text);
    let mut state = CountLists::new(variant, &terms, &equations);
    let changes: Vec<_> = std::iter::from_fn(|| step(&mut state, &mut terms)).collect();
    (state.ending().unwrap(), changes.iter().find_map(|change| change.lacks))
}

#[test]
fn the_first_example_of_the_post() {
    expect![[r#"
        start      L {f(X, Y) = f(g(Y), Z)}  E0 {[X] = nil : 0; [Y] = nil : 0; [Z] = nil : 0}  E1 {}
        decompose  L {X = g(Y); Y = Z}  E0 {[X] = nil : 0; [Y] = nil : 0; [Z] = nil : 0}  E1 {}
        insert     L {Y = Z}  E0 {[X] = g(Y) : 0; [Y] = nil : 0; [Z] = nil : 0}  E1 {}
        increment  L {Y = Z}  E0 {[X] = g(Y) : 0; [Z] = nil : 0}  E1 {[Y] = nil : 1}
        merge      L {}  E0 {[X] = g(Y) : 0}  E1 {[Y, Z] = nil : 1}
        phase two  L {}  E0 {[X] = g(Y) : 0}  E1 {[Y, Z] = nil : 1}
        peel       L {}  E0 {}  E1 {[Y, Z] = nil : 1}
        decrement  L {}  E0 {[Y, Z] = nil : 0}  E1 {}
        peel       L {}  E0 {}  E1 {}
        check      L {}  E0 {}  E1 {}
        solved"#]]
    .assert_eq(&trace("f(X,Y) = f(g(Y),Z)"));
}

#[test]
fn the_second_example_of_the_post() {
    expect![[r#"
        start      L {f(X, Y) = f(g(Y), X)}  E0 {[X] = nil : 0; [Y] = nil : 0}  E1 {}
        decompose  L {X = g(Y); Y = X}  E0 {[X] = nil : 0; [Y] = nil : 0}  E1 {}
        insert     L {Y = X}  E0 {[X] = g(Y) : 0; [Y] = nil : 0}  E1 {}
        increment  L {Y = X}  E0 {[X] = g(Y) : 0}  E1 {[Y] = nil : 1}
        merge      L {}  E0 {}  E1 {[X, Y] = g(Y) : 1}
        phase two  L {}  E0 {}  E1 {[X, Y] = g(Y) : 1}
        check      L {}  E0 {}  E1 {[X, Y] = g(Y) : 1}
        cycle"#]]
    .assert_eq(&trace("f(X,Y) = f(g(Y),X)"));
}

#[test]
fn each_repair_is_needed() {
    for (text, repaired, posted, repair) in [
        ("f(X,Y) = f(g(Z),X)", Ending::Solved, Ending::Cycle, Repair::NoRecount),
        ("X = f(A), Y = f(B), X = Y", Ending::Solved, Ending::Cycle, Repair::UncountDropped),
        ("X = f(Y), X = X", Ending::Solved, Ending::Cycle, Repair::SameRecord),
        ("X = f(f(X)), X = f(X)", Ending::Cycle, Ending::Limit, Repair::KeepSmaller),
    ] {
        assert_eq!(outcome(Variant::Repaired, text), (repaired, None));
        assert_eq!(outcome(Variant::AsPosted, text), (posted, Some(repair)));
    }
}

#[test]
fn counts_always_equal_occurrences() {
    for text in random_sets(5, 3000) {
        let Problem { mut terms, equations, .. } = problem(&text);
        let mut state = CountLists::new(Variant::Repaired, &terms, &equations);
        while step(&mut state, &mut terms).is_some() {
            let listed =
                || state.records.iter().enumerate().filter(|(_, r)| matches!(r.lane, Lane::E0 | Lane::E1));
            for (at, record) in listed() {
                let all =
                    listed().filter_map(|(_, other)| other.expression).flat_map(|e| terms.occurrences(e));
                let due: i64 =
                    state.pending.iter().filter(|t| state.record_of(t.variable) == at).map(|t| t.delta).sum();
                assert_eq!(
                    record.count + due,
                    all.filter(|&v| state.record_of(v) == at).count() as i64,
                    "{text}"
                );
                assert_eq!(record.lane == Lane::E0, record.count == 0, "{text}");
            }
        }
        let closure = Closure::of(&terms, &equations);
        let expected = if closure.has_clash() {
            Ending::Clash
        } else if closure.has_cycle() {
            Ending::Cycle
        } else {
            Ending::Solved
        };
        assert_eq!(state.ending(), Some(expected), "{text}");
        if expected == Ending::Solved {
            let (_, mut unifier) = mgu(&mut terms, &state.bindings()).unwrap();
            assert!(
                equations.iter().map(|&e| unifier.apply_to(&mut terms, e)).all(|e| e.left == e.right),
                "{text}"
            );
        }
    }
}

#[test]
fn a_missing_repair_is_named_at_the_first_step_that_differs() {
    for text in random_sets(6, 3000) {
        let Problem { mut terms, equations, .. } = problem(&text);
        let [mut repaired, mut posted] =
            [Variant::Repaired, Variant::AsPosted].map(|v| CountLists::new(v, &terms, &equations));
        while let Some(change) = step(&mut posted, &mut terms) {
            step(&mut repaired, &mut terms);
            let same =
                posted.lists(&terms, 99) == repaired.lists(&terms, 99) && posted.pending == repaired.pending;
            assert_eq!(same, change.lacks.is_none(), "{text}");
            if !same {
                break;
            }
        }
    }
}
