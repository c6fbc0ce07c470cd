use expect_test::expect;
use occurscope_terms::syntax::{Convention, Notation};
use occurscope_testing::{Random, fuzz};
use occurscope_unify::{Algorithm, Selection};

use super::*;
use crate::practice::WrongAnswers;
use crate::sheet::Sheet;

pub fn assignment(sheet: &str) -> Assignment {
    Sheet::read(sheet, &Convention::default()).assignment(Algorithm::Mma)
}

fn attempt(mistakes: u32, done: bool, answer: &str) -> Attempt {
    Attempt::new(Progress { mistakes, done, revealed: false }, Vec::new(), 0, answer, WrongAnswers::default())
}

/// Types, errs, finishes or gives up at some problem that is open in `work`.
pub fn random_move(random: &mut Random, assignment: &Assignment, work: &mut Work) {
    let item = &assignment.items[random.below(assignment.items.len())];
    let mut attempt = work.attempt(item).cloned().unwrap_or_default();
    work.at = item.position;
    match random.below(8) {
        _ if attempt.progress.is_over() => attempt.step = random.below(3),
        0..3 => attempt.answer.push(random.pick(&['X', '=', '?', 'ÿ'])),
        3..5 => attempt.progress.mistakes += u32::from(attempt.wrong.insert(&attempt.answer)),
        5..7 => attempt.progress.done = true,
        _ => attempt.progress.revealed = true,
    }
    work.record(item, attempt);
}

fn merged(first: &Work, second: &Work) -> Work {
    let mut work = first.clone();
    work.merge(second);
    work
}

#[test]
fn fuzz_merging_loses_nothing_in_any_order() {
    let sheet = assignment("1. X = a\n2. random\n3. X = a");
    fuzz(2000, |random| {
        let [a, b, c] = [(); 3].map(|()| {
            let mut work = Work::new(random.below(2) as u64);
            for _ in 0..random.below(9) {
                random_move(random, &sheet, &mut work);
            }
            work
        });
        let both = merged(&a, &b);
        assert_eq!(both.attempts, merged(&b, &a).attempts);
        assert_eq!(merged(&both, &c), merged(&a, &merged(&b, &c)));
        assert_eq!(merged(&both, &b), both);
        assert_eq!(Work::parse(&both.to_string()).as_ref(), Some(&both));
        for item in &sheet.items {
            let [own, other, kept] = [&a, &b, &both].map(|work| work.progress(item));
            assert_eq!(kept.score(), own.score().max(other.score()));
            assert_eq!(kept.is_over(), own.is_over() || other.is_over());
        }
    });
}

#[test]
fn work_of_format_1_is_taken_by_position() {
    let stored = "7,2,d1___WCA9IGE,0,r0_0.1_3";
    assert_eq!(Work::parse(stored).unwrap().to_string(), stored);
    let sheet = assignment("1. X = a\n2. X = b\n3. random\n4. X = (\n5. X = d");
    let work = Work::read(stored, &sheet).unwrap();
    let [first, third] = [0, 2].map(|at| work.attempt(&sheet.items[at]).unwrap());
    assert_eq!((&*first.answer, &third.run, third.step), ("X = a", &Selection::parse_run("0.1").unwrap(), 3));
    assert_eq!((sheet.total(&work), work.at, work.seed_of(&sheet.items[2])), (0.2, 2, 1402));
    assert_eq!(Work::parse("7,2,x"), None);
}

#[test]
fn format_2_and_its_fingerprints_never_change() {
    let sheet = assignment("1. X = a\n2. [steps] random cyclic\n3. X = a");
    let mut work = Work::read("7,1,d1___WCA9IGE,2_0.1_3", &sheet).unwrap();
    let mut third = attempt(1, false, "X = b");
    third.wrong.insert("X = b");
    work.record(&sheet.items[2], third);
    expect!["w2,7,1,148111cb_2_1__5__0.1_3,6b83212a_d1___5____WCA9IGE,6b83212b_1___5_996e___WCA9IGI"]
        .assert_eq(&work.to_string());
}

#[test]
fn work_follows_its_problem_and_no_other() {
    let before = assignment("1. f(X) = f(a)\n2. X = b\n3. random\n4. X = c");
    let mut work = Work::new(1);
    for item in &before.items {
        work.record(item, attempt(0, true, ""));
    }
    let after = assignment("1. random\n2. Y = b\n3. f( X )=f(a)\n4. [class] X = c\n5. f(X) = f(a)");
    assert_eq!(after.open(&work).collect::<Vec<_>>(), [1, 3, 4]);
    work.seed = 2;
    assert_eq!(work.seed_of(&after.items[0]), problem_seed(1, 2));

    let textbook = Convention { notation: Some(Notation::Textbook), ..Convention::default() };
    assert_eq!(Sheet::read("1. X = b", &textbook).assignment(Algorithm::Mma).total(&work), 0.0);
}

#[test]
fn the_further_of_two_open_copies_counts_with_the_mistakes_of_both() {
    let sheet = assignment("1. X = a");
    let [mut further, mut mistaken] = [Work::new(0), Work::new(0)];
    further.record(&sheet.items[0], attempt(0, false, "X = "));
    mistaken.record(&sheet.items[0], attempt(1, false, ""));
    assert!(
        merged(&mistaken, &further)
            .attempt(&sheet.items[0])
            .unwrap()
            .is_same_work(&attempt(1, false, "X = "))
    );
}

#[test]
fn an_older_copy_does_not_bring_back_what_is_forgotten() {
    let sheet = assignment("1. X = a\n2. X = b");
    let mut older = Work::read("0,0,d0", &sheet).unwrap();
    let mut work = older.clone();
    work.forget();
    older.record(&sheet.items[1], attempt(0, true, ""));
    assert_eq!(sheet.open(&merged(&older, &work)).collect::<Vec<_>>(), [0]);
}

#[test]
fn the_scores_of_a_full_sheet_fit_in_a_gradebook() {
    let sheet = assignment(&"1. random\n".repeat(MAX_PROBLEMS));
    let mut work = Work::new(u64::MAX);
    for item in &sheet.items {
        let progress = Progress { mistakes: u32::MAX, done: true, revealed: true };
        work.record(item, Attempt { progress, answer: "X = a".repeat(20), ..Attempt::default() });
    }
    for work in [merged(&Work::new(1 << 40), &work), work] {
        let (text, is_whole) = work.text_within(4095, &sheet);
        assert!(text.len() <= 4095 && !is_whole);
        assert_eq!(sheet.open(&Work::parse(&text).unwrap()).count(), 0);
    }
}

#[test]
fn only_the_moves_of_this_visit_are_replayed_on_another_copy() {
    let sheet = assignment("1. X = a\n2. X = b\n3. X = c");
    let mut inherited = Work::read("0,0,0,2", &sheet).unwrap();
    inherited.forget();
    inherited.record(&sheet.items[0], attempt(0, true, ""));
    let mut work = inherited.clone();
    work.record(&sheet.items[0], attempt(0, true, "X = a"));
    work.record(&sheet.items[1], attempt(0, false, "X"));
    work.record(&sheet.items[2], attempt(0, true, "X = c"));
    let replayed = work.replayed_on(Work::read("0,0,0,d1", &sheet).unwrap(), &inherited);
    assert_eq!(
        sheet.items.iter().map(|item| replayed.progress(item).score()).collect::<Vec<_>>(),
        [0, 80, 100]
    );
}
