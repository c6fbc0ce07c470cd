use expect_test::expect;
use occurscope_unify::Dialect;

use super::*;
use crate::work::problem_seed;

fn read(text: &str) -> Sheet {
    Sheet::read(text, &Convention::default())
}

fn outline(text: &str) -> String {
    let sheet = read(text);
    let entries = sheet.entries.iter().map(|Entry { label, task, statement, remark, .. }| {
        let statement = match statement {
            Ok(Statement::Written { text, .. }) => format!("Written({text:?})"),
            Ok(random) => format!("{random:?}"),
            Err(_) => "faulty".to_owned(),
        };
        format!("{}\n", format!("{label} {} {statement} {remark}", task.key()).trim_end())
    });
    let faults = sheet.all_faults().into_iter().map(|fault| format!("{fault}\n"));
    format!("{} | {}\n{}", sheet.title, sheet.instructions, entries.chain(faults).collect::<String>())
}

#[test]
fn a_sheet_has_a_head_and_problems_with_tasks_and_remarks() {
    expect![[r#"
        Week 1 | No books.
        9 class Written("X = a,\nY = b") Look twice.
        10 mgu Written("[a] = [X]")
        c hit Random(Some(Cyclic))
    "#]].assert_eq(&outline(
        "# Week 1\r\nNo books.\r\n\r\n 9. [Class] X = a,\r\n    > Look twice.\r\n    Y = b\r\n10) [a] = [X]\r\n(c) [hit] random cyclic\r\n",
    ));
}

#[test]
fn a_fault_is_located_and_spoils_one_problem() {
    expect![[r#"
         | 
        1 mgu faulty
        2 mgu faulty
        3 mgu faulty
        4 mgu faulty
        5 mgu Written("X = b")
        Line 2, column 9: This ( is never closed. Add a ).
        Line 3, column 4: There is no such task. The tasks are steps, class, avoid, hit, mgu.
        Line 4, column 11: There is no such class. The classes are unifiable, always-clash, clash-or-occurs, hidden-clash, cyclic.
        Line 5, column 3: This problem has no equations.
        Line 6, column 1: This line belongs to no problem. Number it, indent it to continue the problem above, or start it with > to make it a remark.
    "#]]
        .assert_eq(&outline("1. X = a,\n   é = f(b\n2. [mug] X = a\n3. random round\n4.\nPart B\n5. X = b"));
}

#[test]
fn more_than_the_most_problems_are_refused() {
    let list = |length| (1..=length).map(|number| format!("{number}. X = a\n")).collect::<String>();
    assert_eq!(read(&list(200)).assignment(Algorithm::Mma).items.len(), 200);
    expect![[r#"
         | 
        Line 201, column 6: This sheet has 201 problems, and the most is 200. Split it here.
    "#]]
    .assert_eq(&outline(&list(201)));
}

#[test]
fn random_problems_depend_on_the_student_and_the_position() {
    let sheet = read("1. [hit] random clash-or-occurs\n2. [hit] random clash-or-occurs\n3. random");
    let posed = |seed| {
        (0..3)
            .map(|at| sheet.pose(at, &Convention::default(), problem_seed(seed, at)).unwrap().text + "\n")
            .collect()
    };
    let one: String = posed(1);
    let other: String = posed(2);
    // Stored work holds only the seed, so these must never change.
    expect![[r#"
        p(h(Z, b), X, b) = p(X, f(g(X)), X)
        p(X, h(Z, b), X) = p(f(Y), Z, g(X))
        p(Z, f(Z), h(Z, Y)) = p(X, X, Z)
    "#]]
    .assert_eq(&one);
    assert_ne!(one, other);
}

#[test]
fn a_task_is_set_in_the_text() {
    let text = "1. X = a\n2. [hit] X = b";
    let with = |at: usize| read(text).entries[at].with_task(text, Task::Class);
    assert_eq!([with(0), with(1)], ["1. [class] X = a\n2. [hit] X = b", "1. X = a\n2. [class] X = b"]);
}

#[test]
fn a_solution_shows_a_run_or_says_that_there_is_none() {
    let solved = |task, text| {
        Solution::new(occurscope_testing::problem(text), task, Default::default()).text(&Dialect::default())
    };
    expect![[r#"
        This run will do.
        E0 = {X ≐ f(X),  a ≐ b}
             (2) clash: a ≐ b
        No unifier: a and b clash."#]]
    .assert_eq(&solved(Task::Avoid, "X = f(X), a = b"));
    expect!["There is no such run. No unifier: every run hits the occur-check, yet without the check a clash comes to light, so it is safe."].assert_eq(&solved(Task::Avoid, "X = f(X), X = g(X)"));
    expect![
        "There is no such run. No unifier: every run ends in a clash, so the occur-check is never needed."
    ]
    .assert_eq(&solved(Task::Hit, "f(X, X) = f(a, b)"));
}

#[test]
fn no_line_joins_a_problem_by_accident() {
    expect![[r#"
         | 
        1 mgu Written("f(X) = f(a)")
        2 mgu faulty
        3 mgu Written("X = 1.5")
        Line 2, column 3: This line belongs to no problem. Number it, indent it to continue the problem above, or start it with > to make it a remark.
        Line 4, column 6: This line is numbered inside a problem. Move it left to make it a problem, or remove its number.
    "#]].assert_eq(&outline(
        "  1.f(X) = f(a)\n  Part two\n  2. Unify:\n     a) X = a\n     b) X = b\r  3. X = 1.5",
    ));
}
