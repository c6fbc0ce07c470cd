use occurscope_prolog_results::{Check, Guarantee, Settings, SiteReport};
use occurscope_testing::{fuzz, rows};

use crate::tests::generate::{Reach, program};
use crate::tests::{analyse, explore, gallery};

/// The text of each site.
#[track_caller]
fn sites(text: &str, query: &str, expected: &[&str]) -> SiteReport {
    let report = analyse(text, query);
    let places = report.sites.iter().map(|site| site.place);
    let found: Vec<&str> =
        places.map(|it| &if it.in_query { query } else { text }[it.start..it.end]).collect();
    assert_eq!((report.is_finished, &found[..]), (true, expected), "{text} ?- {query}");
    report
}

#[track_caller]
fn proves(text: &str, query: &str) -> SiteReport {
    let report = sites(text, query, &[]);
    assert!(report.is_proof());
    report
}

#[test]
fn every_case_has_its_sites() {
    for row in rows("sites") {
        let text = row["program"].as_str().unwrap();
        let query = row["query"].as_str().unwrap();
        let report = analyse(text, query);
        let lines: Vec<usize> = report.sites.iter().map(|site| site.place.line(text)).collect();
        assert!(report.is_complete() && serde_json::json!(lines) == row["lines"], "{row}: {lines:?}");
    }
}

#[test]
fn reasons_are_in_the_users_variables() {
    let reason = |text, query, site| sites(text, query, &[site]).sites.remove(0).reason;
    assert_eq!(
        reason("same(L, L).", "same([a|T], T)", "same(L, L)"),
        "The head repeats L, and in the call, both arguments may contain T."
    );
    assert_eq!(
        reason("w(X, Y) :- Y = b(X).", "w(Z, Z)", "Y = b(X)"),
        "In this unification, Y and X may share a variable."
    );
    assert_eq!(
        reason("", "member(X, [f(X)])", "member(X, [f(X)])"),
        "member/2 unifies without the check, and both arguments may contain X."
    );
}

#[test]
fn the_lambda_example_has_one_site() {
    let text = gallery("Lambda types");
    let report = sites(text, "type(app(v(f), v(f)), [f:A], B)", &["declared(Name, [Name:T|_], T)"]);
    assert_eq!(report.sites[0].caller.unwrap().line(text), 3);
}

#[test]
fn ground_arguments_stand_for_any() {
    let text = "p(a, _). p(b, X) :- X = f(X).";
    sites(text, "p(a, Y)", &["X = f(X)"]);
    let report = proves("p(_, _, _).", "p(a, [_|Y], f(b))");
    assert_eq!(report.covers, "every query p(□, [_|Y], □) with a ground term for each □");
}

#[test]
fn known_closures_are_followed() {
    let text = "map(_, [], []). map(F, [X|Xs], [Y|Ys]) :- G =.. [F, X, Y], call(G), map(F, Xs, Ys).
                wrap(X, f(X)). all([]). all([G|Gs]) :- G, all(Gs).";
    proves(text, "map(wrap, [a, b], L)");
    proves(text, "maplist(wrap, [A, B], L), foldl([X, S, T]>>(T is S + X), [1], 0, N)");
    sites(text, "map(wrap, [A], [A])", &["wrap(X, f(X))"]);
    sites(text, "maplist(=(A), [f(A)])", &["maplist(=(A), [f(A)])"]);
    sites(text, "lists:append([], A, f(A))", &["lists:append([], A, f(A))"]);
    assert!(sites(text, "all([A = f(A)])", &["G"]).sites[0].is_unknown);
}

#[test]
fn the_database_is_followed() {
    let text = ":- dynamic d/2. app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).";
    proves(text, "clause(app([a], [b], X), Body)");
    sites(text, "clause(app([], X, f(X)), _)", &["clause(app([], X, f(X)), _)"]);
    sites(text, "( d(X, f(X)) ; assertz(d(Z, Z)) )", &["d(X, f(X))"]);
    sites(text, "assertz((d(A, _) :- A = f(A))), d(_, _)", &["d(_, _)"]);
    sites(":- dynamic d/2. :- assertz(d(Z, Z)).", "retract(d(X, f(X)))", &["retract(d(X, f(X)))"]);
    for query in
        ["read(C), assertz(C)", "assertz(member(X, X))", "nb_setval(k, f(X))", "read(F), format(F, [])"]
    {
        assert!(analyse(text, query).sites[0].is_unknown, "{query}");
    }
}

#[test]
fn the_number_of_an_argument_is_bound_last() {
    sites("", "arg(N, f(N, _), g(N))", &["arg(N, f(N, _), g(N))"]);
}

#[test]
fn copies_repeat_what_their_originals_do() {
    sites("p(Y) :- copy_term(Y, C), C = h(A, f(A)).", "p(h(Z, Z))", &["C = h(A, f(A))"]);
    sites("p(L) :- findall(h(A, A), true, L).", "p(L), L = [h(B, f(B))]", &["L = [h(B, f(B))]"]);
    sites("p(X, Y) :- bagof(X, Y = a, _), X = f(X).", "p(Z, Z)", &["X = f(X)"]);
}

#[test]
fn what_is_found_late_still_counts() {
    sites("e(a, a, _). e(X, Y, Z) :- e(Y, Z, X).", "e(_, B, _), B = f(B)", &["B = f(B)"]);
    sites(":- dynamic d/2. s :- assertz(d(Z, Z)).", "( s ; d(X, f(X)) )", &["d(X, f(X))"]);
}

#[test]
fn what_is_not_read_is_said() {
    proves(":- table p/1. p(a).", "p(Y)");
    sites("", "time(X = f(X))", &["time(X = f(X))"]);
    for text in [
        "p(a). p(X X).",
        ":- include(more). p(a).",
        ":- table p(lattice(q/3)). p(a).",
        ":- use_module(library(func)). p(a).",
        ":- set_prolog_flag(iso, true). p(a).",
        "portray(_). p(a).",
    ] {
        assert!(!sites(text, "p(Y)", &[]).is_proof(), "{text}");
    }
}

#[test]
fn what_is_not_defined_may_bind_anything() {
    assert!(sites("p(X) :- q(X).", "p(Y)", &["q(X)"]).is_proof_but_for_undefined());
    sites("p(X, Y) :- q(X, Y), X = f(Y).", "p(A, B)", &["q(X, Y)", "X = f(Y)"]);
    sites(":- q. p(a).", "p(Y)", &["q"]);
    proves("p(X) :- retractall(q(_)), ( q(X) ; r(X) ; assertz(r(a)) ).", "p(Y)");

    let assumed = proves(":- set_prolog_flag(unknown, fail). p(X) :- q(X), X = f(X).", "p(Y)");
    assert!(assumed.note().unwrap().starts_with("q/1 is not defined here, so a call is taken to fail"));
}

#[test]
fn harmless_directives_and_known_qualifiers_cost_nothing() {
    let text =
        ":- use_rendering(chess). :- use_module(library(dcg/basics)). :- set_prolog_flag(verbose, silent).
                p(X) :- user:q(X), lists:append([], [], _). q(a).
                :- begin_tests(t). test(one) :- p(_). :- end_tests(t). :- run_tests.";
    proves(text, "p(Y)");
    assert!(sites(text, "other:p(Y)", &["other:p(Y)"]).sites[0].is_unknown);
}

#[test]
fn a_contested_predicate_is_followed_both_ways() {
    let text = "length([], 0). length([_|T], s(N)) :- length(T, N).";
    proves(text, "length([a], N)");
    sites(text, "length([X], 1), X = f(X)", &["X = f(X)"]);
    sites(":- member(X, [f(X)]), assertz(d). member(_, _).", "d", &["member(X, [f(X)])"]);
}

#[test]
fn what_is_known_at_a_goal_is_told() {
    let text = "p(A, B, C, D) :- C = f(B), q(A, B, C, D). q(_, _, _, _).";
    let facts = proves(text, "p(a, X, Y, g(Z, Z))").facts;
    let at_q = facts.iter().find(|facts| !facts.place.in_query && text[facts.place.start..].starts_with('q'));
    assert_eq!(
        at_q.unwrap().sentence,
        "Ground: A. Unbound: B. May contain variables: C, D. May contain one twice: D. May share: B with C."
    );
}

#[test]
fn past_the_budget_nothing_is_claimed() {
    let nested = "\\+ ".repeat(500) + "true";
    let report = analyse("", &nested);
    assert!(!report.is_finished && !report.is_proof() && report.facts.is_empty());
}

#[test]
fn fuzz_sites_against_trees() {
    let mut proofs = 0;
    let mut hits = 0;
    fuzz(3000, |random| {
        let reach = random.pick(&[Reach::Pure, Reach::BuiltIns, Reach::BuiltIns, Reach::Everything]);
        let (text, query) = program(random, reach);
        let report = analyse(&text, &query);
        assert!(report.is_complete(), "{text}?- {query}\n{report:?}");
        proofs += usize::from(report.is_proof());
        let summary =
            explore(&text, &query, Settings { check: Check::On, steps: 150, ..Settings::default() })
                .summary(0);
        for hit in &summary.hits {
            hits += 1;
            assert!(!hit.sites(&report.sites).is_empty(), "{text}?- {query}\n{hit:?}\n{:?}", report.sites);
        }
        assert_eq!(summary.hits.is_empty(), summary.freedom != Some(Guarantee::None));
    });
    assert!(proofs > 500 && hits > 200, "{proofs} proofs, {hits} hits");
}
