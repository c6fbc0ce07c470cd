use super::*;

/// Each query on view, indented, after the clause and the substitution that lead to it.
fn drawn(text: &str, query: &str, opened: &[usize]) -> String {
    let spoken =
        |pieces: &[occurscope_terms::Piece]| pieces.iter().map(|it| it.text.as_str()).collect::<String>();
    let nodes = tree(&explore(text, query, settings(Rule::Prolog, Check::Off)), opened);
    let mut lines = String::new();
    let mut open = vec![(0, 0)];
    while let Some((at, depth)) = open.pop() {
        let TreeNode { label, branches, pruned, folded, .. } = &nodes[at];
        let goals: Vec<String> = label.goals.iter().map(|(_, goal)| spoken(goal)).collect();
        let clause = label.clause.map(|number| number.to_string()).unwrap_or_default();
        let cut = pruned.map(|it| format!(" cut {:?}", it.clauses)).unwrap_or_default();
        let indent = " ".repeat(depth);
        let plus = if *folded { " +" } else { "" };
        lines += &format!(
            "{indent}{clause}{{{}}} {}.{cut}{plus}\n",
            spoken(&label.substitution.pieces(occurscope_terms::Subst::Slash)),
            goals.join(", ")
        );
        open.extend(branches.iter().rev().filter_map(|branch| Some((branch.to?, depth + 1))));
    }
    lines
}

#[test]
fn edges_carry_clause_and_substitution_and_cuts_leave_a_trace() {
    let text = "app([], L, L) :- !. app([H|T], L, [H|R]) :- app(T, L, R).";
    expect_test::expect![[r#"
        {} app([a],[b],X).
         2{X/[a|R₁]} app([],[b],R₁). cut Some(ClauseNumbers { first: 2, last: 2 })
          1{R₁/[b]} !.
           {} X = [a,b].
    "#]]
    .assert_eq(&drawn(text, "app([a], [b], X)", &[]));
    expect_test::expect![[r#"
        {} between(1,3,X), (X > 1 -> Y = X ; fail), !. cut None
         {X/1} (1 > 1 -> Y = 1 ; fail), !.
          {} 1>1, Y=1, !.
          {} fail, !.
         {X/2} (2 > 1 -> Y = 2 ; fail), !. cut None
          {} 2>1, Y=2, !.
           {} Y=2, !.
            {Y/2} !.
             {} X = 2, Y = 2.
    "#]]
    .assert_eq(&drawn("", "between(1, 3, X), ( X > 1 -> Y = X ; fail ), !", &[]));
}

#[test]
fn a_built_in_is_one_goal_with_its_derivation_on_request() {
    let text = "p(a). p(b).";
    expect_test::expect![[r#"
        {} setof(X,p(X),L), \+p(c), length(L,N). +
         {L/[a,b]} \+p(c), length([a,b],N). +
          {} length([a,b],N).
           {N/2} L = [a,b], N = 2.
    "#]]
    .assert_eq(&drawn(text, "setof(X, p(X), L), \\+ p(c), length(L, N)", &[]));
    expect_test::expect![[r#"
        {} setof(X,p(X),L).
         {} p(X).
          1{X/a} .
          2{X/b} .
         {L/[a,b]} L = [a,b].
    "#]]
    .assert_eq(&drawn(text, "setof(X, p(X), L)", &[0]));
    expect_test::expect![[r#"
        {} \+p(X).
         {} p(X).
          1{X/a} .
    "#]]
    .assert_eq(&drawn(text, "\\+ p(X)", &[0]));
    // What needs the check is brought into view.
    expect_test::expect![[r#"
        {} findall(X,X=f(X),_A).
         {} X=f(X).
          {X/f(X)} .
         {_A/[_B]} .
    "#]]
    .assert_eq(&drawn("", "findall(X, X = f(X), _)", &[]));
}

#[test]
fn selection_rules() {
    let text = ":- mode q(+,?). p(a). q(X, X). loop :- loop.";
    let run = |query, rule, picks| {
        explore(text, query, Settings { picks, ..settings(rule, Check::Off) }).summary(9)
    };
    assert!(
        !run("loop, p(b)", Rule::Prolog, vec![]).complete
            && run("loop, p(b)", Rule::Rightmost, vec![]).complete
    );
    assert!(run("loop, p(b), loop", Rule::Choice, vec![Pick { node: 0, goal: 1 }]).complete);
    assert_eq!(
        [run("q(X, Y), p(X)", Rule::Compatible, vec![]), run("q(X, Y)", Rule::Compatible, vec![])]
            .map(|s| (s.answer_count, s.floundered)),
        [(1, 0), (0, 1)]
    );
    assert_eq!(run("p(X), !", Rule::Rightmost, vec![]).rule, Rule::Prolog);
}

#[test]
fn an_endless_tree_stops_and_opens_on_demand() {
    let exploration =
        explore("n(0). n(s(X)) :- n(X).", "n(N)", Settings { steps: 200, ..Settings::default() });
    let summary = exploration.summary(3);
    let folded = tree(&exploration, &[]);
    assert!(!summary.complete && summary.error.is_none() && summary.answer_count > 90);
    assert!(tree(&exploration, &[folded.iter().find(|node| node.folded).unwrap().id]).len() > folded.len());
}
