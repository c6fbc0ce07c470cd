//! [`Generator`]: random programs that use all that the reader and the library know, and some that they do not.

use occurscope_prolog_results::Settings;
use occurscope_terms::random::Random;
use occurscope_terms::{Symbol, quoted};

use crate::Program;
use crate::tests::explore;

/// They touch the machine that the tests run on, or answer differently each time.
const LEFT_OUT: &str = "halt open see tell told seen close consult ensure_loaded load_files use_module include \
    sleep get_single_char random random_between random_member random_permutation get_time statistics time \
    current_input current_output current_prolog_flag current_predicate repeat";

/// What they answer depends on the age of variables, which no standard defines and a repair may change.
const BY_AGE: &str = "@< @> @=< @>= compare sort msort keysort predsort setof aggregate_all max_member min_member \
    transpose_pairs list_to_ord_set is_ordset term_to_atom term_string format";

/// In a shape, `@` is a term, `%` a variable, `#` a goal, `&` the body of a grammar rule and `?` a closure.
const TERMS: &[&str] =
    &["%", "%", "%", "%", "%", "%", "%", "%", "f(%)", "f(%)", "h(%, %)", "h(@, @)", "a", "[@|%]", "%-%", "_"];
const ARGUMENTS: &[&str] = &[
    "%",
    "%",
    "%",
    "%",
    "%",
    "@",
    "@",
    "[@]",
    "[@, @]",
    "[@, @]",
    "[%, %, %]",
    "[@|%]",
    "[]",
    "[a, b]",
    "[1, 2]",
    "[[@], [@]]",
    "[a-@, b-@]",
    "0",
    "1",
    "2",
    "ab",
    "\"ab\"",
    "'~w'",
    "atom(%)",
    "codes(%, %)",
    "d(@, @)",
    "?",
    "(#)",
];
const CLOSURES: &[&str] = &[
    "q",
    "q(@)",
    "=",
    "=(@)",
    "\\=(@)",
    "member",
    "member(@)",
    "append(@)",
    "lists:append(@)",
    "user:q",
    "w(@)",
    "[A]>>(A = @)",
    "[A, B]>>q(A, B)",
    "%/[A, B]>>(B = h(A, %))",
    "[A, B, C]>>(C = h(A, B))",
    "compare",
    "n(@)",
];
const SIMPLE: &[&str] =
    &["q(@, @)", "q(@, @)", "% = @", "% = @", "@ = @", "member(@, [@, @])", "arg(_, h(@, @), @)"];
const GOALS: &[&str] = &[
    "(# ; #)",
    "(# -> # ; #)",
    "(# *-> # ; #)",
    "(# | #)",
    "((#, #), #)",
    "\\+ #",
    "!",
    "@ \\= @",
    "@ =.. [h, @, @]",
    "findall(@, #, @)",
    "bagof(@, #, @)",
    "bagof(@, %^(#), %)",
    "setof(a, %^ %^(#), _)",
    "forall(#, #)",
    "(G = %^(#), bagof(@, %^G, %))",
    "(G = (#), G)",
    "aggregate_all(bag(@), #, %)",
    "call(?, @)",
    "call(?, @, @)",
    "maplist(?, [@, @])",
    "maplist(?, [@], %)",
    "foldl(?, [@], @, @)",
    "include(?, [@, @], %)",
    "catch((#, throw(b(@))), b(@), #)",
    "catch(catch((#, throw(b(@))), b(@), true), _, fail)",
    "assertz(d(@, @))",
    "assertz((d(@, @) :- #))",
    "d(@, @)",
    "retract(d(@, @))",
    "retract(user:d(@, @))",
    "retractall(d(@, @))",
    "clause(q(@, @), %)",
    "clause(d(@, @), (@, @))",
    "clause(append(@, @, @), _)",
    "user:(#)",
    "m:(#)",
    "other:(#)",
    "lists:(#)",
    "lists:append(@, @, @)",
    "system:(@ = @)",
    "phrase(n(@), @, @)",
    "phrase(n(@), [@])",
    "phrase((&), @, @)",
    "gensym(v, _)",
    "ord_list_to_assoc([], _)",
    "nowhere(@)",
    "last([@, @], @)",
    "length(@, %)",
    "'[|]'(@, @) = @",
    "\"a\"-% = [97]-@",
    "(# or #)",
    "@ ⊑ @",
    "b_setval(k, @)",
    "nb_setval(k, @)",
    "nb_getval(k, %)",
    "dif(@, @)",
    "copy_term(@, @)",
    "format(codes(%, %), a, [])",
];
const GRAMMAR: &[&str] = &[
    "[@]",
    "[@]",
    "[@, @]",
    "[]",
    "\"a\"",
    "{#}",
    "!",
    "&, &",
    "& ; &",
    "(& -> & ; &)",
    "\\+ [@]",
    "o(@)",
    "o(@)",
    "user:o(@)",
    "call(w, @)",
    "append([@])",
];
const FIRST_LINES: &[&str] =
    &[":- module(m, [p/4, q/2, d/2, op(700, xfx, ⊑)]).", ":- use_module(library(yall))."];
const LINES: &[&str] = &[
    ":- use_module(library(lists)).",
    ":- use_module(library(apply)).",
    ":- use_module(library(lists), [last/2]).",
    ":- set_prolog_flag(double_quotes, codes).",
    ":- true, set_prolog_flag(double_quotes, codes).",
    ":- set_prolog_flag(unknown, fail).",
    ":- style_check(-singleton).",
    ":- q(X, Y), assertz(d(X, Y)).",
    ":- member(X, [@, a]), assertz(d(X, @)).",
    ":- initialization(assertz(d(@, @))).",
    "?- #.",
    ":- op(200, xfy, \\+).",
    ":- op(0, xfy, ->).",
    ":- op(900, fy, checked_member).",
    "length([], 0).",
    "last(@, @).",
    "append(@, @, [@|@]).",
    "member(@, @) :- q(@, @).",
    ":- if(fail).\nq(X, X).\n:- endif.",
    "end_of_file.",
    "d(@, @) :- (#, #), #.",
    "d(@, @).",
];
const DECLARATIONS: &str = ":- op(1100, xfy, or).\n:- op(700, xfx, ⊑).\n:- dynamic d/2.\nA or B :- A ; B.\n";

/// What the closures of a [`Generator::body`] call.
pub const HELPERS: &str = "q(A, A).\nw(A, B, B).\nn(A) --> [A].\n";

pub struct Case {
    pub text: String,
    pub query: String,
    pub depends_on_age: bool,
}

pub struct Generator {
    /// The name and the arity of each predicate that is built in or has a summary.
    predicates: Vec<(String, u32)>,
    /// Those of them that change nothing for good.
    without_effects: Vec<(String, u32)>,
}

fn fill(random: &mut Random, shape: &str) -> String {
    let expand = |c| {
        let shapes: &[&str] = match c {
            '%' => &["X", "Y", "Z", "U", "V", "W"],
            '@' => TERMS,
            '#' => SIMPLE,
            '?' if !shape.starts_with("?-") => CLOSURES,
            '&' => GRAMMAR,
            _ => return c.to_string(),
        };
        let shape = random.pick(shapes);
        fill(random, shape)
    };
    shape.chars().map(expand).collect()
}

/// What the analysis has concluded shows in which of these it takes to be harmless.
fn probes(random: &mut Random) -> Vec<String> {
    let count = random.below(3);
    let probe = |_| {
        let shape = random.pick(&["% = f(%)", "% = h(T, f(T))", "% = [T, f(T)|_]", "% = %"]);
        fill(random, shape)
    };
    (0..count).map(probe).collect()
}

fn depends_on_age(goal: &str) -> bool {
    goal.contains("ord_") || BY_AGE.split(' ').any(|it| goal.contains(it))
}

/// `text` with fewer spaces, or with comments and line breaks.
fn laid_out(random: &mut Random, text: &str) -> String {
    let changes = [
        (", ", ","),
        (" :- ", ":-"),
        (" = ", "="),
        (" \\= ", "\\="),
        ("\\+ ", "\\+"),
        (" ; ", ";"),
        (" --> ", "-->"),
        (" = ", " /* c */ = "),
        (" = ", " = % c\n "),
        (" :- ", " :- % c\n    "),
        ("), ", "),\n    "),
        ("\n", "\r\n"),
    ];
    let count = random.below(5);
    (0..count).map(|_| random.pick(&changes)).fold(text.to_owned(), |text, (old, new)| text.replace(old, new))
}

impl Generator {
    pub fn new() -> Generator {
        let Program { terms, database, summaries, .. } = Program::load("");
        let named = |symbols: Vec<&Symbol>| {
            let mut all: Vec<_> =
                symbols.iter().map(|it| (terms.text(it.name).to_owned(), it.arity)).collect();
            all.retain(|(name, _)| !name.starts_with('$') && !LEFT_OUT.split(' ').any(|it| it == name));
            all.sort();
            all.dedup();
            all
        };
        Generator {
            predicates: named(database.built_ins.keys().chain(summaries.keys()).collect()),
            without_effects: named(
                database
                    .built_ins
                    .iter()
                    .filter(|(_, it)| !it.traits.is_lasting)
                    .map(|(symbol, _)| symbol)
                    .chain(summaries.keys().filter(|it| !database.built_ins.contains_key(it)))
                    .collect(),
            ),
        }
    }

    /// A call of one of `predicates`. Most arguments make it fail, so it takes the first of `tries` that succeeds.
    fn call(random: &mut Random, predicates: &[(String, u32)], tries: usize) -> String {
        let (name, arity) = &predicates[random.below(predicates.len())];
        let name = quoted(name, '\'');
        let mut attempt = || {
            let shapes: Vec<&str> = (0..*arity).map(|_| random.pick(ARGUMENTS)).collect();
            if shapes.is_empty() {
                name.clone()
            } else {
                format!("{name}({})", fill(random, &shapes.join(", ")))
            }
        };
        let succeeds = |goal: &String| {
            explore(HELPERS, goal, Settings { steps: 200, ..Settings::default() }).summary(0).answer_count > 0
        };
        (1..tries).map(|_| attempt()).find(succeeds).unwrap_or_else(attempt)
    }

    fn goal(&self, random: &mut Random) -> String {
        let shape = match random.below(5) {
            0 | 1 => return Generator::call(random, &self.predicates, 6),
            2 | 3 => random.pick(GOALS),
            _ => random.pick(SIMPLE),
        };
        fill(random, shape)
    }

    /// A call of any predicate that leaves the program as it is. It has few variables, so that they meet.
    pub fn body(&self, random: &mut Random) -> String {
        let call = Generator::call(random, &self.without_effects, 1);
        [vec![call], probes(random)].concat().join(", ").replace('V', "X").replace('W', "Y")
    }

    pub fn case(&self, random: &mut Random) -> Case {
        let mut lines =
            vec![fill(random, "q(@, @).\nq(@, @) :- % = @ or true.\n@ ⊑ @.\nw(@, @, @).\no(@) --> [@].")];
        let rule = random.pick(&["n(@) --> &.", "n(h(@, @)) --> &.", "n(h(@, @)), [@] --> &."]);
        lines.push(fill(random, rule));
        let mut goals: Vec<String> = (0..1 + random.below(2)).map(|_| self.goal(random)).collect();
        goals.extend(probes(random));
        lines.push(format!("p(X, Y, Z, U) :- {}.", goals.join(", ")));
        for _ in 0..random.below(4) {
            let line = random.pick(LINES);
            let at = random.below(lines.len() + 1);
            lines.insert(at, fill(random, line));
        }
        let first = if random.below(5) == 0 { random.pick(FIRST_LINES) } else { "" };
        let text = laid_out(random, &format!("{first}\n{DECLARATIONS}{}\n", lines.join("\n")));

        let query = random.pick(&[
            "p(X, Y, Z, U)",
            "p(X, Y, Z, U)",
            "p(@, @, Z, U)",
            "p(a, [a, b], Z, U)",
            "p(X, Y, Z, U), #",
        ]);
        Case { text, query: fill(random, query), depends_on_age: depends_on_age(&goals.concat()) }
    }
}
