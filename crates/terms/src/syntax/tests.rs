use super::*;
use crate::random::Random;
use crate::{Kind, Term, Terms};

fn read(text: &str, terms: &mut Terms) -> Result<Term, ReadError> {
    let mut lexer = Lexer::new(text);
    let tokens: Result<Vec<_>, _> = std::iter::from_fn(|| lexer.next(terms).transpose()).collect();
    tokens.and_then(|tokens| parse(text, &tokens, terms)).map_err(|fault| fault.locate(text))
}

#[track_caller]
fn prints(text: &str, expected: &str) {
    let mut terms = Terms::default();
    let term = read(text, &mut terms).unwrap();
    assert_eq!(terms.printer().goal(term), expected);
}

#[track_caller]
fn fails(text: &str, expected: &str) {
    assert_eq!(read(text, &mut Terms::default()).unwrap_err().to_string(), expected);
}

#[test]
fn operators_print_with_minimal_brackets() {
    prints("+(*(1,2),-(3,4))", "1*2+(3-4)");
    prints("((a-b)-c)^(d^e)", "(a-b-c)^d^e");
    prints("- -X", "- -X");
    prints("-(1) - (-1) - (- 1)", "-(1)- -1- -(1)");
    prints("-(a+b)", "-(a+b)");
    prints("=(a,b)", "a=b");
    prints("f(a -> b, (c, d), -, X is 1 mod 2)", "f((a->b),(c,d),-,X is 1 mod 2)");
    prints("- = x", "(-)=x");
}

#[test]
fn constants_have_one_form() {
    prints("[007, 0x1F, 0'a, 0b11, -0, 1.50, 1.0e3, 2e-9]", "[7,31,97,3,0,1.5,1000.0,2.0e-9]");
    prints("123456789012345678901234567890", "123456789012345678901234567890");
    prints(
        r#"['a', 'A b', '2', 'it''s', '\x41\\n', "s\"", '[]']"#,
        r#"[a,'A b','2','it\'s','A\n',"s\"",[]]"#,
    );
    prints("'.'(a, '.'(b, T)) /* c */ - '{}'(x) % d", "[a,b|T]-{x}");
    prints("größe(Ж, _, _1, _)", "größe(Ж,_2,_1,_3)");
}

#[test]
fn errors_name_cause_and_place() {
    fails("f(a, g(b)", "Line 1, column 2: This ( is never closed. Add a ).");
    fails("f(a))", "Line 1, column 5: This ) closes nothing. Remove it, or open it earlier.");
    fails("f(\n[é)", "Line 2, column 3: This ) does not match the open [. A ] must come first.");
    fails("f(a b)", "Line 1, column 5: A comma or an operator is missing before “b”.");
    fails("f(a,)", "Line 1, column 5: A term is missing before “)”.");
    fails("f()", "Line 1, column 2: These brackets are empty. A constant needs none.");
    fails("F(a)", "Line 1, column 1: F is a variable, so it cannot have arguments.");
    fails("a < b < c", "Line 1, column 7: It is unclear what “<” applies to. Add brackets.");
    fails("f('a)", "Line 1, column 3: This ' is never closed on its line.");
}

fn random_term(random: &mut Random, terms: &mut Terms, depth: usize) -> Term {
    const ATOMS: [&str; 28] = [
        "a", "f", "-", "+", "*", "^", "**", "=", ",", "|", ";", "->", ":-", "\\+", "\\", "mod", "is", ".",
        "[]", "{}", "!", "", "A b", "it's", "\n", "/*", "é", "0",
    ];
    const LEAVES: [(Kind, &str); 7] = [
        (Kind::Variable, "X"),
        (Kind::Variable, "_y"),
        (Kind::Integer, "0"),
        (Kind::Integer, "-12"),
        (Kind::Float, "1.0e30"),
        (Kind::Float, "-0.5"),
        (Kind::String, "a\"b"),
    ];
    if random.below(4) == 0 {
        let (kind, text) = random.pick(&LEAVES);
        let name = terms.intern(kind, text);
        return terms.make(name, &[]);
    }
    let arity = if depth == 0 { 0 } else { random.pick(&[0, 1, 1, 2, 2, 2, 3]) };
    let args: Vec<Term> = (0..arity).map(|_| random_term(random, terms, depth - 1)).collect();
    terms.apply(random.pick(&ATOMS), &args)
}

#[test]
fn what_is_printed_reads_back() {
    let mut random = Random::new(1);
    let mut terms = Terms::default();
    for _ in 0..20_000 {
        let term = random_term(&mut random, &mut terms, 4);
        for text in
            [terms.printer().term(term), terms.printer().goal(term), terms.printer().airy().term(term)]
        {
            assert_eq!(read(&text, &mut terms), Ok(term), "{text}");
        }
    }
}

#[test]
fn depth_and_length_need_no_stack() {
    let deep = format!("{}a{}", "f(".repeat(100_000), ")".repeat(100_000));
    prints(&deep, &deep);
    let long = format!("[{}a]", "a,".repeat(100_000));
    prints(&long, &long);
}

#[test]
fn big_terms_fold() {
    let mut terms = Terms::default();
    let long = read(&format!("[{}a]", "a,".repeat(100)), &mut terms).unwrap();
    assert_eq!(terms.printer().folded(30).term(long), "[a,a,a,a,a,a,a,a,a,a,…]");
    let doubled = (0..200).fold(terms.variable("X"), |term, _| terms.apply("g", &[term, term]));
    assert_eq!(terms.printer().folded(3).term(doubled), "g(g(g(…),…),…)");
}
