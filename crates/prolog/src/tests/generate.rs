//! Random programs.

use occurscope_terms::random::Random;
use occurscope_testing::random_term;

/// In a shape, `@` is a term, `%` a variable, and `#` a goal of an earlier kind.
const CALLS: &[&str] = &["p(@,@)", "q(@,@)", "r(@)"];
const PURE: &[&str] = &["p(@,@)", "q(@,@)", "@ = @", "member(@,[@])"];
const CONTROL: &[&str] = &["(# ; #)", "(# -> # ; #)", "\\+ #", "!", "var(@)"];
const BUILT_INS: &[&str] = &[
    "@ \\= @",
    "nonvar(%)",
    "atomic(%)",
    "ground(@)",
    "unify_with_occurs_check(@,@)",
    "arg(_,h(@,@),@)",
    "(compound(%) -> arg(1,f(%),@) ; true)",
    "functor(@,h,2)",
    "@ =.. [h,@,@]",
    "h(@,@) =.. [_|%]",
    "copy_term(@,@)",
    "length([@|%],2)",
    "append([@],@,@)",
    "select(@,[@,@],@)",
    "reverse([@,@],[@,@])",
    "nth1(_,[@,@],@)",
    "memberchk(@,[@,@])",
    "sort([@,@],[@|_])",
    "term_variables(@,[@|_])",
    "findall(@,#,[@|_])",
    "findall(@,#,%)",
    "bagof(@,#,[@|_])",
    "bagof(@,%^(#),%)",
    "once(#)",
    "forall(#,#)",
    "call(p(@),@)",
    "call(=(@),@)",
    "maplist(q,[@],[@])",
    "maplist(=(@),[@,@])",
    "foldl([A,B,C]>>(C = h(A,B)),[@],@,@)",
    "assertz(d(@,@))",
    "d(@,@)",
    "catch((#,throw(b(@))),b(_),#)",
    "catch(throw(b(@)),b(@),true)",
];
/// No small change repairs a site in these.
const BEYOND_REPAIR: &[&str] = &["retract(d(@,@))", "clause(p(@,@),@)", "assertz((d(@,@) :- #))"];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Pure,
    Control,
    BuiltIns,
    Everything,
}

fn goal(random: &mut Random, variables: &[&str], shapes: &[&str]) -> String {
    let shape = random.pick(shapes);
    let fill = |c| match c {
        '@' => {
            let depth = random.below(5) / 3;
            random_term(random, variables, depth)
        }
        '%' => random.pick(variables).to_owned(),
        '#' => goal(random, variables, &[CALLS, PURE].concat()),
        _ => c.to_string(),
    };
    shape.chars().map(fill).collect()
}

/// A program and a query.
pub fn program(random: &mut Random, reach: Reach) -> (String, String) {
    let variables = &["X", "Y", "Z", "U", "V", "W", "S", "T"][..3 + random.below(6)];
    let kinds = [(Reach::Control, CONTROL), (Reach::BuiltIns, BUILT_INS), (Reach::Everything, BEYOND_REPAIR)];
    let further = kinds.into_iter().filter(|(least, _)| reach >= *least).flat_map(|(_, shapes)| shapes);
    let often = if reach >= Reach::BuiltIns { 3 } else { 1 };
    let shapes: Vec<&str> =
        [CALLS, PURE].concat().repeat(often).into_iter().chain(further.copied()).collect();

    let mut text = ":- dynamic p/2, q/2, r/1, d/2.\n".to_owned();
    for _ in 0..2 + random.below(4) {
        let goals: Vec<String> = (0..random.below(4)).map(|_| goal(random, variables, &shapes)).collect();
        let neck = if goals.is_empty() { "" } else { " :- " };
        text += &format!("{}{neck}{}.\n", goal(random, variables, CALLS), goals.join(", "));
    }
    // Most random calls fail, so a long body whose goals may be left out gets further.
    if reach >= Reach::BuiltIns && random.below(3) > 0 {
        let step = |random: &mut Random| {
            let goal = goal(random, variables, &shapes);
            if random.below(3) == 0 { format!("({goal} ; true)") } else { goal }
        };
        let goals: Vec<String> = (0..2 + random.below(5)).map(|_| step(random)).collect();
        let query = format!("go({})", variables[..3].join(","));
        let body = goals.join(", ");
        return (format!("{text}{query} :- {body}.\n"), query);
    }
    let goals: Vec<String> = (0..1 + random.below(2)).map(|_| goal(random, &variables[..3], CALLS)).collect();
    // Ground arguments give the weak conditions their share.
    let query =
        goals.join(", ").replacen(random.pick(&["(X", "(Y", "(Z"]), "(a", 2).replacen("(Z", "(f(b)", 1);
    (text, query)
}
