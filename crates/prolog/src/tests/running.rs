use super::*;

#[test]
fn the_check_can_be_off_on_or_an_error() {
    let text = gallery("Empty or not?");
    let query = "empty([a|Rest] \\ Rest) ; Rest = none";
    let off = answers(text, query, Check::Off, &["Rest = [a|Rest]", "Rest = none"]);
    assert_eq!(
        (off.answers[0].unsound, off.answers[1].unsound, off.freedom),
        (true, false, Some(Guarantee::None))
    );
    assert!(answers(text, query, Check::On, &["Rest = none"]).complete);
    assert!(answers(text, query, Check::Error, &[]).error.unwrap().contains("occur-check"));
    assert_eq!(answers("", "f(X, a) = f(f(X), b)", Check::Error, &[]).error, None);
    assert!(
        answers("", "unify_with_occurs_check(X, f(X))", Check::Off, &[]).sentence().contains("do not count")
    );
    assert!(answers("", "\\+ \\+ X = f(X)", Check::Off, &["true"]).answers[0].unsound);
    answers("", "g(X,X) = g(Y,f(Y))", Check::Off, &["X = f(X), Y = X"]);
    answers("p(g(Z)) :- Z = f(Z).", "p(X)", Check::Off, &["X = g(_A), _A = f(_A)"]);
}

#[test]
fn the_outcomes_of_sto() {
    answers("", "sto(X), X = f(Y)", Check::Off, &["X = f(Y), sto(Y)"]);
    answers("", "sto(X), X = f(Y), Y = g(X)", Check::Off, &[]);
    answers("", "X = f(X), sto(X)", Check::Off, &[]);
    answers("", "( sto(X), fail ; X = f(X) )", Check::Off, &["X = f(X)"]);
    answers(gallery("Lambda types"), "type(app(v(f), v(f)), [f:A], B)", Check::Off, &["A = (A -> B)"]);
    let text = gallery("Lambda types with sto");
    assert_eq!(
        answers(text, "sto(A-B), type(app(v(f), v(f)), [f:A], B)", Check::Off, &[]).counterexample,
        None
    );
    let typed = answers(
        text,
        "sto(T), type(lam(x, lam(y, app(v(y), v(x)))), [], T)",
        Check::Off,
        &["T = (_A -> (_A -> _B) -> _B), sto(_A), sto(_B)"],
    );
    assert!(0 < typed.checked_for_sto && typed.checked_for_sto < typed.checked_with_check);
}

#[test]
fn every_case_has_its_answers_and_output() {
    for row in rows("prolog") {
        let text = row["program"].as_str().unwrap();
        let query = row["query"].as_str().unwrap();
        read(text, query);
        let summary = explore(text, query, settings(Rule::Prolog, Check::Off)).summary(0);
        assert_eq!(
            (summary.complete, row["answers"].as_u64()),
            (true, Some(summary.answer_count as u64)),
            "{row}"
        );
        assert_eq!(summary.output, row["output"].as_str().unwrap_or(""), "{row}");
    }
}

/// The browser tests put each goal of that file to SWI-Prolog too.
#[test]
fn the_comparison_has_a_goal_for_every_built_in() {
    let goals = include_str!("../../../../tests/cases/goals.pl").lines().skip(1);
    let text: String = goals.map(|goal| format!("goal(({goal})).\n")).collect();
    let program = read(&text, "");
    let bodies = program.own.values().flatten().map(|clause| program.term(clause.head.unwrap()));
    let roots: Vec<_> = bodies.collect();
    let used: Vec<_> = program.terms.subterms(roots.into_iter()).map(|it| program.terms.symbol(it)).collect();
    let mut missing = Vec::new();
    for (&symbol, built_in) in &program.database.built_ins {
        let name = program.terms.text(symbol.name);
        let goal = format!("G =.. ['{}'|_Args], G", name.replace('\\', "\\\\"));
        let query = format!("length(_Args, {}), {goal}", symbol.arity);
        let error = explore("", &query, Settings { steps: 99, ..Settings::default() }).summary(0).error;
        let stops = error.is_some_and(|it| it.contains("not supported") || it.contains("halted"));
        let is_ours = built_in.traits.is_private || ["sto", "constant"].contains(&name);
        if !is_ours && !stops && !used.contains(&symbol) {
            missing.push(format!("{name}/{}", symbol.arity));
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn errors_name_their_goal_and_no_catch_hides_what_is_not_supported() {
    let cyclic = answers("", "L = [a|L], length(L, N)", Check::Off, &[]);
    assert_eq!(cyclic.error.unwrap(), "Expected list, but found L, in the goal length(L, N).");
    let summary = answers("", "catch(read(X), _, true)", Check::Off, &[]);
    assert_eq!(summary.error.unwrap(), "Input and files are not supported here, in the goal read(X).");
    assert!(
        answers("", "catch(nothing, _, true)", Check::Off, &["true"])
            .warnings()
            .any(|it| it.contains("nothing/0"))
    );
}

#[test]
fn an_answer_that_only_the_check_gives_is_named() {
    let query = "\\+ X = f(X), X = a";
    let warnings: Vec<String> = answers("", query, Check::Off, &[]).warnings().collect();
    assert_eq!(warnings, ["An answer is lost without the occur-check. With it, the query gives X = a."]);
    assert_eq!(answers("", query, Check::On, &["X = a"]).warnings().count(), 0);
    assert_eq!(answers("", "X = f(X) ; X = a", Check::Off, &["X = f(X)", "X = a"]).warnings().count(), 0);
}

#[test]
fn the_library_and_the_program_keep_their_own_names() {
    let text = "append(_, _, mine). member(_, _) :- fail. '$each'(mine).";
    let query = "append(a, b, X), lists:append([a], [], Y), setof(Z, '$each'(Z), L), nth1(I, [a], a)";
    answers(text, query, Check::Off, &["X = mine, Y = [a], L = [mine], I = 1"]);
    assert!(answers("", "'$count'(_, _, _)", Check::Off, &[]).error.unwrap().contains("not defined"));
}

#[test]
fn a_limit_is_said_and_changes_no_value() {
    let long = Settings { steps: 200_000, ..Settings::default() };
    let run = |text, query| explore(text, query, long.clone()).summary(9);
    let listed = run("", "numlist(1, 10001, _L), term_to_atom(_L, _A), atom_length(_A, N)");
    assert_eq!(listed.answers[0].to_string(), "N = 48901");

    let written = run("", "forall(between(1, 20, _), format('~10000c', [0'é]))");
    assert!(written.complete && written.output.chars().count() == MAX_OUTPUT);
    assert!(written.warnings().any(|warning| warning.contains("100000 characters")));

    let doubling = "d(0, a). d(N, f(T, T)) :- N > 0, M is N - 1, d(M, T).";
    assert!(run(doubling, "d(40, _T), write(_T)").error.unwrap().contains("too large"));
}

#[test]
fn memory_counts_in_the_budget() {
    let small = Settings { steps: 10_000_000, bytes: 2 << 20, ..Settings::default() };
    for (text, most) in [
        ("g(A) :- atom_concat(A, x, B), g(B).", 10_000),
        (":- dynamic d/0. d. d. g(A) :- d, assertz(d), g(A).", 10_000),
        ("g(_) :- between(1, inf, _).", 200_000),
    ] {
        let summary = explore(text, "g(a)", small.clone()).summary(0);
        assert!(summary.is_out_of_memory && summary.nodes < most, "{text} {}", summary.nodes);
    }
}

#[test]
fn symbols_are_read_and_written_as_in_swi_prolog() {
    let text = ":- op(700, xfx, ⊢). :- op(200, xfy, →). G ⊢ A→A :- G = ⊥ .";
    answers(text, "G ⊢ (a→B), T = (x→ -1)", Check::Off, &["G = ⊥, B = a, T = x→ -1"]);
}

#[test]
fn a_run_that_swi_prolog_may_make_otherwise_proves_nothing() {
    for (text, query, cause) in [
        (":- set_prolog_flag(unknown, fail).", "member(_, [a])", "loads no library"),
        ("length(_, 0).", "length(a, _)", "a definition"),
        ("p.", "other:p", "module qualifier"),
        ("", "compare(_, _, _)", "order of unbound"),
        ("", "ord_subset([b, a], [a])", "ordered set"),
        ("", "_ is cputime", "clock"),
        ("", "arg(N, f(N), g(N))", "arg/3"),
        ("", "string_chars([], [])", "empty list"),
    ] {
        let summary = explore(text, query, settings(Rule::Prolog, Check::Off)).summary(0);
        assert!(summary.complete && !summary.is_proof(), "{query}");
        assert!(summary.warnings().any(|warning| warning.contains(cause)), "{query}");
    }
}
