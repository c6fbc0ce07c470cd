use occurscope_prolog_results::{Answer, Check, Repair, Settings, Summary};
use occurscope_testing::{fuzz, rows};
use occurscope_unify::{Slice, Sliced};

use super::Repairer;
use crate::tests::generate::{Reach, program};
use crate::tests::{explore, gallery};

fn repair(text: &str, query: &str) -> Repair {
    let mut repairer = Repairer::new(text, query).trying(150);
    std::iter::repeat_with(|| repairer.advance(100_000)).find_map(Slice::finished).unwrap()
}

fn run(text: &str, query: &str, check: Check, steps: usize) -> Summary {
    explore(text, query, Settings { check, steps, ..Settings::default() }).summary(usize::MAX)
}

#[track_caller]
fn becomes(text: &str, query: &str, expected: &str) {
    let repair = repair(text, query);
    assert_eq!(repair.program, expected);
    assert!(repair.after.is_proof());
}

#[test]
fn every_case_answers_as_with_the_check() {
    for row in rows("sites") {
        let repair = repair(row["program"].as_str().unwrap(), row["query"].as_str().unwrap());
        let summary = run(&repair.program, &repair.query, Check::Off, 999);
        assert!(repair.after.is_proof() && summary.complete, "{row}");
        assert_eq!(Some(summary.answer_count as u64), row["answers_with_check"].as_u64(), "{row}");
        assert_eq!(repair.is_change(), !repair.sites.is_empty());
    }
}

#[test]
fn the_lambda_example_changes_in_one_line() {
    let text = gallery("Lambda types");
    let fixed = "declared(Name, [Name:T|_], T1) :- unify_with_occurs_check(T, T1).";
    let query = "type(app(v(f), v(f)), [f:A], B)";
    becomes(text, query, &text.replace("declared(Name, [Name:T|_], T).", fixed));
    let cost = repair(text, query).cost;
    assert!(cost.is_whole && 0 < cost.repaired && cost.repaired < cost.everywhere, "{cost:?}");
}

#[test]
fn comments_and_layout_stay() {
    let query = "p(Y, f(Y))";
    becomes(
        "p(X, /* again */ X) :- % why\r\n    !, X1 = a.",
        query,
        "p(X, /* again */ X2) :- % why\r\n    unify_with_occurs_check(X, X2),\r\n    !, X1 = a.",
    );
    becomes("p(X, X) :- fail ; true.", query, "p(X, X1) :- unify_with_occurs_check(X, X1), ( fail ; true ).");
    becomes("p(X, Y) :- (X)=(Y). % é", query, "p(X, Y) :- unify_with_occurs_check((X), (Y)). % é");
    becomes("p(X, Y) :- X \\= Y.", query, "p(X, Y) :- \\+ unify_with_occurs_check(X, Y).");
    becomes(
        "p(X, Y) :- \\+ arg(1, f(X), Y).",
        query,
        "p(X, Y) :- \\+ ( arg(1, f(X), Result1), unify_with_occurs_check(Result1, Y) ).",
    );
    becomes("p(X, X) --> [].", "p(Y, f(Y), [], _)", "p(X, X1) --> { unify_with_occurs_check(X, X1) }, [].");
}

#[test]
fn a_library_predicate_gets_a_checked_copy() {
    expect_test::expect![[r#"
        in(X, L) :- checked_member(X, L).

        % member/2, with the occur-check.
        checked_member(X, [X1|_]) :- unify_with_occurs_check(X, X1).
        checked_member(X, [_|T]) :- checked_member(X, T).
    "#]]
    .assert_eq(&repair("in(X, L) :- member(X, L).", "in(X, [f(X)])").program);
}

#[test]
fn terminals_and_the_query_are_repaired_too() {
    let repaired = repair("w(X) --> [X].", "w(f(Y), [Y], _), Z = f(Z)");
    assert!(repaired.after.is_proof() && repaired.program.starts_with("w(X) --> checked_terminals([X])."));
    assert_eq!(repaired.query, "w(f(Y), [Y], _), unify_with_occurs_check(Z, f(Z))");
}

#[test]
fn what_a_change_would_alter_is_left_and_named() {
    let repaired = repair("p(X, X).", "clause(p(_, _), true), p(Y, f(Y))");
    assert!(!repaired.is_change() && repaired.after.sites.len() == 1 && repaired.warning().is_some());
}

#[test]
fn a_change_gets_the_brackets_and_spaces_of_its_place() {
    let query = "p(Y, f(Y))";
    becomes("p(X,Y):-X\\=Y.", query, "p(X,Y):- \\+ unify_with_occurs_check(X, Y).");
    becomes(
        "p(X, Y) :- X /* a */ = % b\n  Y.",
        query,
        "p(X, Y) :- unify_with_occurs_check(X, /* a */ % b\n  Y).",
    );
    becomes("p(X, X) :- (fail ; true).", query, "p(X, X1) :- unify_with_occurs_check(X, X1), (fail ; true).");
    becomes(
        "p(X, Y) :- bagof(a, arg(1, f(X), Y), _).",
        query,
        "p(X, Y) :- bagof(a, Result1^ ( arg(1, f(X), Result1), unify_with_occurs_check(Result1, Y) ), _).",
    );
}

#[test]
fn a_change_that_would_be_misread_is_left_out_alone() {
    let repaired = repair(":- op(0, fy, \\+).\np(X, Y) :- X \\= Y.\nq(X, X).", "p(A, f(A)) ; q(B, f(B))");
    assert!(repaired.program.contains("X \\= Y") && repaired.program.contains("q(X, X1)"));
    assert!(repaired.reasons()[0].starts_with("In line 2: With the program's own operators"));
    assert!(repaired.warning().unwrap().contains("occurs_check"));
}

#[test]
fn a_repair_that_answers_otherwise_is_withdrawn() {
    let text = "p(X, N) :- member(X, [f(X), a]), findall(P, current_predicate(P), Ps), length(Ps, N).";
    let repaired = repair(text, "p(X, N)");
    assert!(repaired.program == text && !repaired.is_change() && !repaired.after.is_proof());
    assert!(repaired.reasons()[0].contains("gives other answers"));
}

#[test]
fn fuzz_repairs_against_the_check() {
    let mut changed = 0;
    fuzz(500, |random| {
        let reach = random.pick(&[Reach::Control, Reach::BuiltIns, Reach::BuiltIns, Reach::Everything]);
        let (text, query) = program(random, reach);
        let repair = repair(&text, &query);
        let context =
            format!("{text}?- {query}\n\n{}?- {}\n{:?}", repair.program, repair.query, repair.after.sites);
        assert!(repair.after.is_proof() || reach == Reach::Everything, "{context}");
        changed += usize::from(repair.is_change());
        let expected = run(&text, &query, Check::On, 200);
        // What is left is safe with the check on, so even a partial repair must not change the answers.
        let check = if repair.after.is_proof() { Check::Off } else { Check::On };
        let found = run(&repair.program, &repair.query, check, 1500);
        let [wanted, got] =
            [&expected, &found].map(|it| it.answers.iter().map(Answer::to_string).collect::<Vec<_>>());
        assert!(wanted.iter().zip(&got).all(|(a, b)| a == b), "{context}\n{wanted:?}\n{got:?}");
        assert!(!expected.complete || (found.complete && wanted.len() == got.len()), "{context}");
    });
    assert!(changed > 100, "{changed}");
}
