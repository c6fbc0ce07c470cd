use num_bigint::BigUint;
use occurscope_terms::random::Random;
use occurscope_terms::syntax::Problem;
use occurscope_terms::{Equation, Terms};
use occurscope_testing::{cases, fuzz, problem, random_sets};

use super::*;
use crate::{ByEnding, Ending, Rules, Selection, Unification};

fn census(rules: Rules, terms: &mut Terms, equations: &[Equation], budget: u64) -> Census {
    let mut census = Census::new(rules, equations, budget);
    while !census.advance(terms, 1000).is_finished() {}
    census
}

fn ending(terms: &mut Terms, equations: &[Equation], run: &[Selection]) -> Option<Ending> {
    let mut state = Unification::new(Rules::Mma, equations);
    assert_eq!(state.follow(terms, run).len(), run.len());
    state.ending(terms)
}

fn verdict(text: &str, budget: u64) -> Verdict {
    let Problem { mut terms, equations, .. } = problem(text);
    Decision::decide(&mut terms, &equations, budget)
}

/// Holds the verdict, the witnesses and the lemmas against the enumeration of every set that runs reach.
fn agrees_with_enumeration(text: &str) -> Option<Class> {
    let Problem { mut terms, equations, .. } = problem(text);
    let start = Unification::new(Rules::Mma, &equations);
    let endings = census(Rules::Mma, &mut terms, &equations, 1_000_000).endings(&start)?;
    let verdict = Decision::decide(&mut terms, &equations, FULL_BUDGET);
    assert_eq!(Reach::from_fn(|ending| verdict.reaches(ending)), endings.map(|&it| Some(it)), "{text}");
    for goal in [Ending::Clash, Ending::Occurs] {
        let run = WitnessSearch::find(&mut terms, goal, &equations, FULL_BUDGET);
        let reached = run.and_then(|run| ending(&mut terms, &equations, &run));
        assert_eq!(reached, endings[goal].then_some(goal), "{text}");
    }
    match lemma(&mut terms, &equations) {
        Some(Lemma::Linear { .. }) => assert_eq!(verdict.nsto, Some(true), "{text}"),
        Some(_) => assert_eq!(verdict.wnsto, Some(true), "{text}"),
        None => {}
    }
    Some(verdict.class)
}

#[test]
fn the_verdict_agrees_with_enumeration() {
    let classes: Vec<_> = random_sets(7, 3000).filter_map(|text| agrees_with_enumeration(&text)).collect();
    for class in DECIDED_CLASSES {
        assert!(classes.iter().filter(|&&found| found == class).count() > 100, "{class:?}");
    }
}

/// Flat equations over few symbols: the sets on which the closure misleads most.
fn flat_set(random: &mut Random) -> String {
    let variables = &["X", "Y", "A", "B", "C", "D"][..3 + random.below(4)];
    let equations = (0..4 + random.below(5)).map(|_| {
        let left = random.pick(&variables[..1 + random.clone().below(variables.len())]);
        let shape = random.pick(&["1", "f(1)", "f(1)", "g(1)", "g(1)", "h(1,2)", "h(a,1)", "f(a)", "a"]);
        format!(
            "{left} = {}",
            shape.replace('1', random.pick(&variables[1..])).replace('2', random.pick(variables))
        )
    });
    equations.collect::<Vec<_>>().join(", ")
}

#[test]
fn fuzz_the_search_on_flat_sets() {
    fuzz(600, |random| _ = agrees_with_enumeration(&flat_set(random)));
}

#[test]
fn the_tempting_shortcuts_are_not_taken() {
    assert_eq!(verdict("X=f(A), X=f(C), X=g(B), X=g(D), A=h(D), B=C", FULL_BUDGET).class, Class::AlwaysClash);
    assert_eq!(
        verdict("X=Y, X=f(A), X=f(C), Y=g(B), Y=g(D), A=h(D), B=C", FULL_BUDGET).class,
        Class::ClashOrOccurs
    );
}

#[test]
fn every_case_has_its_class_and_its_witnesses_replay() {
    for (input, case) in ["runs", "search", "ladder"].into_iter().flat_map(cases) {
        let Problem { mut terms, equations, .. } = problem(&input);
        let verdict = Decision::decide(&mut terms, &equations, FULL_BUDGET);
        assert_eq!(verdict.class.key(), case["class"], "{input}");
        for goal in
            [Ending::Clash, Ending::Occurs].into_iter().filter(|&goal| verdict.reaches(goal) == Some(true))
        {
            let run = WitnessSearch::find(&mut terms, goal, &equations, FULL_BUDGET).unwrap();
            assert_eq!(ending(&mut terms, &equations, &run), Some(goal), "{input}");
        }
    }
}

#[test]
fn past_the_budget_only_known_facts_are_given() {
    let (input, _) = cases("ladder").pop().unwrap();
    assert_eq!(verdict(&input, 100_000), Verdict { class: Class::Undecided, nsto: None, wnsto: Some(true) });
}

#[test]
fn runs_are_numbered_without_gaps_or_repeats() {
    let Problem { mut terms, equations, .. } = problem("p(a,f(X),X) = p(b,Y,Y)");
    let census = census(Rules::Mma, &mut terms, &equations, FULL_BUDGET);
    for (filter, count) in
        [(None, 9), (Some(Ending::Clash), 6), (Some(Ending::Occurs), 3), (Some(Ending::Solved), 0)]
    {
        let mut runs: Vec<_> =
            (0..20_u8).map_while(|index| census.nth_run(&mut terms, filter, index.into())).collect();
        runs.dedup();
        assert_eq!(runs.len(), count);
        for run in &runs {
            let found = ending(&mut terms, &equations, run).unwrap();
            assert!(filter.is_none_or(|wanted| wanted == found));
        }
    }
    let Failures { clash, occurs } = census.shortest_failures(&mut terms);
    let positions = [clash, occurs].map(|run| run.unwrap().iter().map(|s| s.at).collect::<Vec<_>>());
    assert_eq!(positions, [vec![0, 0], vec![0, 1, 1, 2]]);
}

#[test]
fn a_stopped_census_gives_lower_bounds() {
    let Problem { mut terms, equations, .. } = problem("f(a,b,c,d,e,g,h,i) = f(A,B,C,D,E,G,H,I)");
    assert_eq!(census(Rules::Mma, &mut terms, &equations, FULL_BUDGET).tally().total, "40320");
    let stopped = census(Rules::Mma, &mut terms, &equations, 20_000);
    let tally = stopped.tally();
    let last = stopped.tally().total.parse::<u32>().unwrap() - 1;
    assert!(!tally.complete && last < 40319 && tally.sets < 256);
    assert!(stopped.nth_run(&mut terms, None, last.into()).is_some());
}

#[test]
fn strategies_do_what_they_say() {
    let Problem { mut terms, equations, .. } = problem("p(f(X),X,a) = p(Y,Y,b)");
    let start = Unification::new(Rules::Mma, &equations);
    let mut end = |strategy: Strategy, seed| {
        let run = strategy.continuation(&mut terms, &start, 0, seed, usize::MAX).steps;
        ending(&mut terms, &equations, &run).unwrap()
    };
    let fixed = [Strategy::First, Strategy::Last, Strategy::AvoidCheck, Strategy::SeekCheck]
        .map(|strategy| end(strategy, 0));
    assert_eq!(fixed, [Ending::Occurs, Ending::Clash, Ending::Clash, Ending::Occurs]);
    let random: Vec<_> = (0..20).map(|seed| end(Strategy::Random, seed)).collect();
    assert!(random.contains(&Ending::Clash) && random.contains(&Ending::Occurs));
}

#[test]
fn the_lemmas_apply_to_the_papers_examples() {
    let reason = |text| {
        let Problem { mut terms, equations, .. } = problem(text);
        lemma(&mut terms, &equations)
    };
    assert_eq!(reason("f(X,X) = f(Y,g(Z))"), Some(Lemma::Linear { left: false }));
    assert!(matches!(reason("p(a,f(X),X) = p(b,Y,Y)"), Some(Lemma::FirstFails { .. })));
    assert!(matches!(reason("pq(m,L,[L|_],_) = pq(I,[I|_],[I|_],[I|_])"), Some(Lemma::RestLinear { .. })));
    assert_eq!(reason("g(X,X) = g(Y,f(Y))"), None);
}

#[test]
fn a_large_graph_opens_folded_and_knows_what_each_set_reaches() {
    let Problem { mut terms, equations, .. } =
        problem("p(a,b,c,d,e,g,h,i,j,f(X),X,k) = p(A,B,C,D,E,G,H,I,J,Y,Y,l)");
    let start = Unification::new(Rules::Mma, &equations);
    let census = census(Rules::Mma, &mut terms, &equations, 1000);
    let folded = Picture::of(&mut terms, &start, &census, &Unfolding::default());
    assert!(
        folded.nodes.len() < 20
            && folded
                .nodes
                .iter()
                .all(|node| node.reach == Reach::from_fn(|ending| Some(ending != Ending::Solved)))
    );
    let opened = vec![folded.nodes.iter().find(|node| node.folded).unwrap().run.clone()];
    let unfolded = Picture::of(&mut terms, &start, &census, &Unfolding { opened, ..Unfolding::default() });
    assert!(unfolded.nodes.len() > folded.nodes.len());
}

/// The sum of the runs at the leaves of a map.
fn at_leaves(map: &Map) -> ByEnding<String> {
    let leaves = || map.nodes.iter().filter(|node| node.children.is_empty());
    ByEnding::from_fn(|ending| leaves().map(|node| &node.runs[ending]).sum::<BigUint>().to_string())
}

#[test]
fn a_map_adds_up_to_the_census_and_keeps_within_its_room() {
    let mut random = Random::new(12);
    let mut cut = 0;
    let mut whole = 0;
    for text in random_sets(12, 400) {
        let Problem { mut terms, equations, .. } = problem(&text);
        let rules = random.pick(&[Rules::Mma, Rules::Minus]);
        let start = Unification::new(rules, &equations);
        let counted = census(rules, &mut terms, &equations, 3_000_000);
        let ample = Extent { rows: 2 + random.below(20), columns: 1 + random.below(5) };
        let room = Room { ample, tight: Extent { rows: ample.rows, columns: 30 } };
        let map = Map::of(&mut terms, &start, &counted, &[], room);
        let tally = counted.tally();
        if !tally.complete {
            continue;
        }
        assert_eq!(at_leaves(&map), tally.runs, "{text}");
        let leaves: Vec<_> = map.nodes.iter().filter(|node| node.children.is_empty()).collect();
        assert!(leaves.len() <= ample.rows, "{text}");
        if tally.total.parse().is_ok_and(|total: usize| total <= ample.rows) {
            assert!(leaves.iter().all(|leaf| leaf.ending.is_some()), "{text}");
            whole += 1;
        }
        cut += usize::from(leaves.iter().any(|leaf| leaf.step.is_none() && leaf.ending.is_none()));

        // Zoomed into a choice, it shows the runs that this choice was said to have.
        let Some(choice) = map.nodes.iter().rfind(|node| node.step.is_some() && node.ending.is_none()) else {
            continue;
        };
        let zoomed = Map::of(&mut terms, &start, &counted, &choice.run, room);
        assert_eq!(at_leaves(&zoomed), choice.runs.map(BigUint::to_string), "{text}");
    }
    assert!(cut > 10 && whole > 100, "{cut} {whole}");
}

#[test]
fn beyond_the_budget_a_map_gives_lower_bounds() {
    let mut bounded = 0;
    // These have too many sets for the map to count them anew.
    for tail in ["f(X) = Y, X = Y, c = d", "X = f(X)", "X = g(Y), Y = Z"] {
        let text = (0..10).fold(tail.to_owned(), |text, at| format!("a{at} = V{at}, {text}"));
        let Problem { mut terms, equations, .. } = problem(&text);
        let start = Unification::new(Rules::Mma, &equations);
        let [short, full] =
            [50_000, FULL_BUDGET].map(|budget| census(Rules::Mma, &mut terms, &equations, budget));
        for node in Map::of(&mut terms, &start, &short, &[], Room::default())
            .nodes
            .iter()
            .filter(|node| node.step.is_some())
        {
            let (runs, _) = full.runs(&Run::along(&mut terms, start.clone(), &node.run).last().state);
            assert!(Ending::OF_MMA.into_iter().all(|ending| node.runs[ending] <= runs[ending]), "{text}");
            assert!(!node.is_exact || node.runs == runs, "{text}");
            bounded += usize::from(!node.is_exact);
        }
    }
    assert!(bounded > 20);
}
