//! Guarantees and repairs, held against what SWI-Prolog does.

mod generate;
mod referee;

use occurscope_prolog_results::{Check, Evidence, Repair, Safety, Settings};
use occurscope_testing::{fuzz, rows};
use occurscope_unify::Sliced;

use super::{analyse, explore};
use crate::{Program, Repairer, assess};
use generate::{Case, Generator, HELPERS};
use referee::{Referee, Run};

/// Whether the page says in any of its ways that the query can run without the check.
fn is_called_safe(text: &str, query: &str) -> bool {
    let assessment = assess(&mut Program::read(text, query), None);
    let analysis = analyse(text, query);
    let tree = explore(text, query, Settings { steps: 2000, ..Settings::default() }).summary(0);
    let evidence = Evidence { assessment: &assessment, analysis: Some(&analysis), tree: Some(&tree) };
    // A proof of the analysis is a claim even where the headline is another.
    analysis.is_proof() || matches!(evidence.safety(), Safety::ByCondition | Safety::ForThisQuery)
}

fn is_safe(checked: &Run, unchecked: &Run) -> bool {
    unchecked.agrees_with(checked) && !unchecked.answers.contains(&"cyclic".to_owned())
}

fn repair(text: &str, query: &str) -> Repair {
    Repairer::new(text, query).trying(2000).finish()
}

#[test]
fn no_known_trap_gets_a_guarantee_or_a_wrong_repair() {
    let mut referee = Referee::new();
    for row in rows("safety") {
        let [text, query] = ["program", "query"].map(|key| row[key].as_str().unwrap());
        let checked = referee.run(text, query, Check::On);
        assert_eq!(checked.answers.len(), row["with_check"].as_array().unwrap().len(), "{row}");
        if row["command"] == "solve" {
            let run = explore(text, query, Settings { steps: 2000, ..Settings::default() }).summary(0);
            assert!(run.complete && run.answer_count == checked.answers.len(), "{row}");
            continue;
        }
        assert!(!referee.run(text, query, Check::Off).agrees_with(&checked), "{row}");
        assert!(!is_called_safe(text, query), "{row}");
        if row["command"] == "repair" {
            let repair = repair(text, query);
            let repaired = referee.run(&repair.program, &repair.query, Check::Off);
            assert!(repair.after.is_proof() && repaired.ending.is_some(), "{row}\n{repair:?}");
            assert!(repaired.agrees_with(&checked), "{row}\n{}", repair.program);
        }
    }
}

#[test]
fn fuzz_beside_swi_prolog() {
    let generator = Generator::new();
    let mut referee = Referee::new();
    let mut guarantees = 0;
    let mut repairs = 0;
    let mut needed = 0;
    fuzz(150, |random| {
        let Case { text, query, depends_on_age } = generator.case(random);
        let checked = referee.run(&text, &query, Check::On);
        let unchecked = referee.run(&text, &query, Check::Off);
        let is_safe = is_safe(&checked, &unchecked);
        needed += usize::from(!is_safe);
        if is_called_safe(&text, &query) {
            guarantees += 1;
            assert!(is_safe, "{text}?- {query}\n{checked:?}\n{unchecked:?}");
        }
        let repair = repair(&text, &query);
        if repair.is_change() {
            repairs += 1;
            let check = if repair.after.is_proof() { Check::Off } else { Check::On };
            let repaired = referee.run(&repair.program, &repair.query, check);
            // The flag does not reach into clause/2 in version 9.0.4, so the original is no yardstick there.
            let is_incomparable = depends_on_age || repair.program.contains("checked_clause");
            let mut expected = if is_incomparable {
                referee.run(&repair.program, &repair.query, Check::On)
            } else {
                checked
            };
            // A copy of a library predicate does not check the types of its arguments.
            if repair.program.contains("with the occur-check.") {
                expected.ending.take_if(|ending| ending == "end: error");
            }
            let Repair { program, query: new_query, .. } = &repair;
            assert!(
                repaired.agrees_with(&expected),
                "{text}?- {query}\n{expected:?}\n{program}?- {new_query}\n{repaired:?}"
            );
        }
    });
    println!("{guarantees} guarantees, {repairs} repairs; {needed} programs need the check");
    assert!(guarantees > 30 && repairs > 15 && needed > 5);
}

/// Few random calls need the check, so SWI-Prolog picks those from many.
#[test]
fn fuzz_calls_beside_swi_prolog() {
    let generator = Generator::new();
    let mut referee = Referee::new();
    let mut suspects = 0;
    fuzz(4, |random| {
        let bodies: Vec<String> = (0..1000).map(|_| generator.body(random)).collect();
        for at in referee.sift(HELPERS, &bodies) {
            suspects += 1;
            let text = format!("{HELPERS}p(X, Y, Z, U) :- {}.\n", bodies[at]);
            let query = "p(X, Y, Z, U)";
            if is_called_safe(&text, query) {
                let [checked, unchecked] =
                    [Check::On, Check::Off].map(|check| referee.run(&text, query, check));
                assert!(is_safe(&checked, &unchecked), "{}", bodies[at]);
            }
        }
    });
    println!("{suspects} calls seem to need the check");
    assert!(suspects > 50);
}
