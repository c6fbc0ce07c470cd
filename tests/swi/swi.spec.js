// `occurscope solve` beside SWI-Prolog: the same answers in the same order, up to renaming.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import SWIPL from "swipl-wasm";
import { program } from "../browser/support/inputs.js";
import { ROOT } from "../browser/support/server.js";

// `cargo test` builds it, with overflow checks.
const CLI = join(ROOT, "target/debug/occurscope");

const REFEREE = `
constant(X) :- atomic(X).
load(Module, Text) :-
  open_string(Text, In), style_check(-singleton), style_check(-discontiguous), Module:load_files(Module, [stream(In), optimise(false)]).
ours(Module, Names, Text, Values) :-
  term_string(Goal, Text, [variable_names(Own), module(Module)]), call(Goal), maplist(value(Own), Names, Values).
value(Own, Name=_, Value) :- ignore(memberchk(Name=Value, Own)).
agrees(Module, Query, Check, Texts) :-
  term_string(Goal, Query, [variable_names(Names), module(Module)]), maplist(value(Names), Names, Values),
  setup_call_cleanup(set_prolog_flag(occurs_check, Check), findall(Values, Module:Goal, Theirs), set_prolog_flag(occurs_check, false)),
  maplist(ours(Module, Names), Texts, Ours), maplist(=@=, Ours, Theirs).
outcome(Query, Texts, Agrees, Answers, Output) :-
  term_string(Goal, Query, [variable_names(Names)]), maplist(value(Names), Names, Values),
  with_output_to(string(Written), findall(Values, Goal, Theirs)), atom_string(Output, Written),
  format(atom(Answers), "~W", [Theirs, [quoted(true), cycles(true)]]),
  ( catch(maplist(ours(user, Names), Texts, Ours), _, fail), maplist(=@=, Ours, Theirs) -> Agrees = yes ; Agrees = no ).
same(Original, Query, Repaired, NewQuery) :-
  term_string(Goal, Query, [variable_names(Names)]), maplist(value(Names), Names, Values),
  setup_call_cleanup(set_prolog_flag(occurs_check, true), findall(Values, Original:Goal, Checked), set_prolog_flag(occurs_check, false)),
  findall(Found, (term_string(New, NewQuery, [variable_names(Own)]), Repaired:New, maplist(value(Own), Names, Found)), Unchecked),
  Checked =@= Unchecked.
static(1).
`;

const solve = (text, query, ...flags) =>
  JSON.parse(execFileSync(CLI, ["solve", "--json", ...flags, "--query", query, "-"], { input: text }));

const CONTROL = `
max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
sign(N, S) :- ( N > 0 -> S = plus ; N < 0 -> S = minus ; S = zero ).
fact(0, 1) :- !.
fact(N, F) :- M is N - 1, fact(M, G), F is N * G.
first(X, L) :- member(X, L), \\+ X = b, !.
ab --> [].
ab --> [a], ab, [b].
`;

const WRITTEN = [
  ...[
    "queens",
    "flatten",
    "quicksort",
    "normalize",
    "use2",
    "derivative",
    "triangle",
    "empty",
    "lambda",
  ].flatMap((name) =>
    [...program(name).matchAll(/^\?- (.*)\.$/gm)]
      .filter(([, query]) => !query.startsWith("claim"))
      .map(([, query]) => [program(name).replace(/^\?-.*/gm, ""), query]),
  ),
  ...[
    "member(A, [1, 3]), max(A, 2, M)",
    "member(N, [-2, 0, 2.5]), sign(N, S)",
    "fact(25, F), A is -7 // 2, B is -7 mod 2, C is 2 ** 70, D is max(1, 2.0)",
    "A is gcd(-12, 18), B is -7 >> 1, C is 3 << 70, D is sign(-4), E is truncate(1.0e20), F is 1 / 4",
    "first(X, [b, c, d])",
    "length(L, 4), phrase(ab, L)",
    "append(A, B, [1, X]), reverse(A, R)",
    "select(X, [a, b, c], R), nth1(I, R, c), last(R, L)",
    "permutation([1, 2, 3], P)",
    "msort([b, 1, f(x), a, 2.0, b], M), sort(M, S)",
    "findall(X-Y, (member(X, [1, 2]), between(X, 2, Y)), L)",
    "T =.. [f, A, B], functor(T, N, K), arg(1, T, B), copy_term(T, C)",
    "member(X, [f(X), a]), (var(Y) -> Z = X ; Z = no)",
    "X = f(X), Y = f(f(Y)), X = Y, X == Y",
    "X \\= f(X) ; unify_with_occurs_check(X, f(X)) ; X = done",
  ].map((query) => [CONTROL, query]),
];

/** Seeded programs without recursion, so that their trees are finite. */
function* randomPrograms(count, moreBodies = []) {
  let state = Number(process.env.FUZZ_SEED ?? 7);
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  const fill = (shape) =>
    shape.replace(/@/g, () => fill(pick(["X", "Y", "Z", "X", "Y", "_", "a", "f(@)", "[@|@]"])));
  const bodies = [
    "q(@,@)",
    "q(@,@), q(@,@)",
    "q(@,@), !",
    "(q(@,@) -> q(@,@) ; q(@,@))",
    "\\+ q(@,@)",
    "(q(@,@) ; q(@,@))",
    "(q(@,@) *-> q(@,@) ; q(@,@))",
    "G = (q(@,@), !), (G ; q(@,@))",
    "catch((q(@,@), throw(@)), _, q(@,@))",
    "catch(catch((q(@,@) ; throw(@)), f(_), !), _, true)",
    "findall(@, q(@,@), @)",
    "bagof(a, q(X,Y), _), !",
    "bagof(@, X^Y^Z^q(X,Y), L), member(@, L)",
    "\\+ (q(@,@), !, \\+ q(@,@))",
    ...moreBodies,
  ];
  for (let made = 0; made < count; made++) {
    yield [
      fill(`q(@,@).\nq(@,@).\np(@,@) :- ${pick(bodies)}.\np(@,@) :- ${pick(bodies)}.\n`),
      fill("p(@,@)"),
    ];
  }
}

test("answers agree with SWI-Prolog, with the check off and on", async () => {
  const { prolog } = await SWIPL({ arguments: ["-q"] });
  await prolog.load_string(REFEREE, "/referee.pl");
  const holds = (goal, input) => prolog.query(goal, input).once().success === true;
  expect(holds("agrees(user, Query, false, Texts)", { Query: "X = f(X)", Texts: ["X = f(Y)"] })).toBe(false);
  let [differing, guaranteed] = [0, 0];
  for (const [number, [text, query]] of [...WRITTEN, ...randomPrograms(300)].entries()) {
    const Module = `m${number}`;
    expect(holds("load(Module, Text)", { Module, Text: text })).toBe(true);
    const trees = [];
    const [off, on] = [
      ["off", "false"],
      ["on", "true"],
    ].map(([check, Check]) => {
      const { answers, complete, tree } = solve(text, query, "--occurs-check", check);
      trees.push(tree);
      const Texts = answers.map((answer) => answer.text);
      const agrees = holds("agrees(Module, Query, Check, Texts)", { Module, Query: query, Check, Texts });
      expect([complete, agrees], `${text}?- ${query}\ncheck ${check}: ${Texts.join(" ; ")}`).toEqual([
        true,
        true,
      ]);
      return Texts.join(";");
    });
    differing += off !== on;
    const { guarantee } = JSON.parse(
      execFileSync(CLI, ["check", "--json", "--query", query, "-"], { input: text }),
    );
    if (guarantee !== "none") {
      guaranteed++;
      expect([off, trees[0]], `${text}?- ${query}`).toEqual([
        on,
        expect.stringContaining("occur-check-free"),
      ]);
    }
  }
  expect(differing).toBeGreaterThan(20);
  expect(guaranteed).toBeGreaterThan(10);
});

const BUILT_INS = [
  "q(@,@), @ = @",
  "@ \\= @",
  "q(@,@), arg(_, g(@,@), @)",
  "@ =.. [f, @]",
  "copy_term(@, @), q(@,@)",
  "q(@,@), member(@, [@,@])",
  "append([@], @, @)",
  "select(@, [@,@], @)",
  "nth1(_, [@,@], @)",
  "maplist(q, [@,@], [@,@])",
  "maplist(=(@), [@,@])",
  "catch(catch(throw(g(@)), g(@), true), _, fail)",
];

test("in SWI-Prolog, a repaired program answers without the check as the original does with it", async () => {
  const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
  test.setTimeout(180_000 + 1000 * seconds);
  const { prolog } = await SWIPL({ arguments: ["-q"] });
  await prolog.load_string(REFEREE, "/referee.pl");
  const holds = (goal, input) => prolog.query(goal, input).once().success === true;
  const [end, counts] = [Date.now() + 1000 * seconds, { programs: 0, changed: 0, differed: 0 }];
  for (const [text, Query] of randomPrograms(seconds ? Infinity : 200, BUILT_INS)) {
    if (seconds && Date.now() > end) break;
    const repair = JSON.parse(
      execFileSync(CLI, ["repair", "--json", "--query", Query, "-"], { input: text }),
    );
    const [Original, Repaired] = [`original${counts.programs}`, `repaired${counts.programs++}`];
    expect(holds("load(Original, Text)", { Original, Text: text })).toBe(true);
    expect(holds("load(Repaired, Text)", { Repaired, Text: repair.program })).toBe(true);
    const input = { Original, Query, Repaired, NewQuery: repair.query };
    const agrees = holds("same(Original, Query, Repaired, NewQuery)", input);
    expect([repair.safe, agrees], `${text}?- ${Query}\n${repair.program}`).toEqual([true, true]);
    counts.changed += repair.program !== text;
    counts.differed += !holds("same(Original, Query, Original, Query)", input);
  }
  if (seconds) console.log(counts);
  expect(counts.differed).toBeGreaterThan(10);
});

test("every built-in gives SWI-Prolog's answers, output and errors", async () => {
  const { prolog } = await SWIPL({ arguments: ["-q"] });
  await prolog.load_string(REFEREE, "/referee.pl");
  const goals = readFileSync(join(ROOT, "tests/cases/goals.pl"), "utf8").trim().split("\n").slice(1);
  const differences = goals.flatMap((goal) => {
    const Query = `catch((${goal}), error(E, _), true)`;
    const { answers, output, error } = solve("static(1).", Query);
    const Texts = answers.map((answer) => answer.text);
    const theirs = prolog.query("outcome(Query, Texts, Agrees, Answers, Output)", { Query, Texts }).once();
    const agrees = theirs.Agrees === "yes" && theirs.Output === output && error === null;
    return agrees
      ? []
      : [{ goal, ours: [Texts.join(" ; "), output, error], theirs: [theirs.Answers, theirs.Output] }];
  });
  expect(differences).toEqual([]);
});

test("operators bind as in SWI-Prolog", async () => {
  const { prolog } = await SWIPL({ arguments: ["-q"] });
  // `.` is its dot for dictionaries; `#` and `[]` come from its bridge to JavaScript.
  const goal = "findall(N, (current_op(_, T, N), memberchk(T, [xfx, xfy, yfx]), N \\== '.'), Names)";
  const names = prolog
    .query(goal)
    .once()
    .Names.filter((name) => name !== "|");
  expect(names.length).toBeGreaterThan(40);
  const texts = names.flatMap((first) => names.map((second) => `(a ${first} b ${second} c)`));
  // Which operator is outermost, for each pair that can be read.
  const outermost = (Text) =>
    prolog
      .query(
        "catch(term_string(_T, Text), _, fail), arg(1, _T, _L), (atom(_L) -> Side = right ; Side = left)",
        { Text },
      )
      .once().Side;
  const read = texts.map((text) => [text, outermost(text)]).filter(([, side]) => side);
  const input = `${read.map(([text]) => `t(${text}).`).join("\n")}\nside(S) :- t(T), arg(1, T, L), (atom(L) -> S = right ; S = left).`;
  const { answers } = solve(input, "side(S)");
  expect(answers.map((answer, at) => [read[at][0], answer.text.slice(4)])).toEqual(read);
});
