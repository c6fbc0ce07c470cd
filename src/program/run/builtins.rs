//! The built-in predicates that the [`Machine`] runs itself; `library.pl` has the rest.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::arithmetic::evaluate;
use super::export::Export;
use super::heap::Address;
use super::machine::{Clause, Goal, Machine, Meeting, Site};
use crate::program::builtins::{is_protected, role};
use crate::term::{Kind, Name, Symbol, Term};

const UNBOUND: &str = "An argument has no value yet";
const NO_LIST: &str = "An argument should be a proper list";
const MAX_OUTPUT: usize = 100_000;

/// Whether `order` satisfies the comparison `name`, with or without its `@`.
fn satisfies(name: &str, order: Ordering) -> bool {
    match name.trim_start_matches('@') {
        "<" => order.is_lt(),
        ">" => order.is_gt(),
        "=<" => order.is_le(),
        ">=" => order.is_ge(),
        "==" | "=:=" => order.is_eq(),
        _ => order.is_ne(),
    }
}

impl Machine {
    /// Runs the selected goal. An `Err` says what is wrong, without a full stop.
    pub(super) fn built_in(&mut self, site: Site, Goal(goal, barrier): Goal) -> Result<(), String> {
        let symbol = self.heap.symbol(goal).ok_or("The goal is a variable")?;
        let (name, args) = (self.atom(goal).to_owned(), self.heap.args(goal).to_vec());
        if self.control(site, &name, &args, barrier)? {
            return Ok(());
        } else if let Some(holds) = self.test(&name, &args)? {
            holds.then(|| self.proceed(site, &[]));
            return Ok(());
        }
        let (pair, meeting) = match (name.as_str(), &args[..]) {
            ("=", &[left, right]) => ([left, right], Meeting::Plain),
            ("unify_with_occurs_check", &[left, right]) => ([left, right], Meeting::Checked),
            _ => match self.compute(site, &name, &args)? {
                Some(pair) => (
                    pair,
                    if self.heap.args(pair[1]).is_empty() && self.heap.symbol(pair[1]).is_some() {
                        Meeting::Harmless
                    } else {
                        Meeting::Plain
                    },
                ),
                None if role(&name, args.len()).is_some() => {
                    return Err(format!("{} is not supported here", self.terms.brief().symbol(symbol)));
                }
                None => {
                    return Err(format!(
                        "The predicate {}/{} is not defined",
                        self.terms.brief().name(symbol.name),
                        symbol.arity
                    ));
                }
            },
        };
        self.unify(site, pair, meeting)
    }

    /// The text of the atom that names a term, and otherwise nothing.
    fn atom(&self, address: Address) -> &str {
        self.heap
            .symbol(address)
            .filter(|symbol| self.terms.name_kind(symbol.name) == Kind::Atom)
            .map_or("", |symbol| self.terms.text(symbol.name))
    }

    fn make(&mut self, name: &str, args: &[Address]) -> Address {
        self.heap.compound(self.terms.intern(Kind::Atom, name), args)
    }

    fn integer(&mut self, value: usize) -> Address {
        self.heap.compound(self.terms.intern(Kind::Integer, &value.to_string()), &[])
    }

    fn natural(&self, address: Address) -> Result<usize, &'static str> {
        let symbol = self.heap.symbol(address).ok_or(UNBOUND)?;
        let value = self
            .terms
            .text(symbol.name)
            .parse()
            .ok()
            .filter(|_| self.terms.name_kind(symbol.name) == Kind::Integer);
        value
            .filter(|&value| value < 1_000_000)
            .ok_or("An argument should be a natural number below a million")
    }

    /// A term as it is now, to be copied later.
    fn freeze(&mut self, address: Address) -> Result<Term, &'static str> {
        let mut export = self.record.export(None);
        let term = export.term(&mut self.heap, &mut self.terms, address);
        export.cycles.is_empty().then_some(term).ok_or("An infinite term cannot be copied here")
    }

    fn thaw(&mut self, site: Site, term: Term) -> Address {
        self.heap.import(&self.terms, term, &mut FxHashMap::default(), site.depth + 1)
    }

    /// Returns whether the goal is a control construct.
    fn control(&mut self, site: Site, name: &str, args: &[Address], barrier: usize) -> Result<bool, String> {
        let (here, goal) = (self.barrier(), |address| Goal(address, barrier));
        match (name, args) {
            ("!", []) => {
                self.cut(barrier);
                self.proceed(site, &[]);
            }
            (",", &[first, second]) => self.proceed(site, &[goal(first), goal(second)]),
            (";", &[first, second]) => match (self.atom(first), self.heap.args(first)) {
                ("->", &[condition, then]) => {
                    let commit = Goal(self.make("!", &[]), here);
                    self.branch(site, &[Goal(condition, here + 1), commit, goal(then)], vec![goal(second)]);
                }
                _ => self.branch(site, &[goal(first)], vec![goal(second)]),
            },
            ("->", &[condition, then]) => {
                let commit = Goal(self.make("!", &[]), here);
                self.proceed(site, &[Goal(condition, here), commit, goal(then)]);
            }
            ("\\+", &[negated]) => {
                let rest = ["!", "fail"].map(|name| Goal(self.make(name, &[]), here));
                self.branch(site, &[Goal(negated, here + 1), rest[0], rest[1]], Vec::new());
            }
            ("call", &[callee, ..]) | ("phrase", &[callee, _] | &[callee, _, _]) => {
                let symbol = self.heap.symbol(callee).ok_or("The goal is a variable")?;
                let nil = (name == "phrase" && args.len() == 2).then(|| self.heap.list(&[]));
                let all = [self.heap.args(callee), &args[1..], nil.as_slice()].concat();
                let called = self.heap.compound(symbol.name, &all);
                self.proceed(site, &[Goal(called, here)]);
            }
            ("findall", &[template, generator, list]) => {
                self.bags.push(Vec::new());
                let [collect, deliver] = [("$collect", template), ("$deliver", list)]
                    .map(|(name, arg)| goal(self.make(name, &[arg])));
                self.branch(site, &[Goal(generator, here + 1), collect], vec![deliver]);
            }
            ("throw", [_]) => return Err("An exception was thrown".to_owned()),
            ("halt", [] | [_]) => return Err("The program halted".to_owned()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Whether a goal that binds nothing succeeds, if it is one.
    fn test(&mut self, name: &str, args: &[Address]) -> Result<Option<bool>, String> {
        let symbol = args.first().and_then(|&first| self.heap.symbol(first));
        let kind = symbol.filter(|symbol| symbol.arity == 0).map(|symbol| self.terms.name_kind(symbol.name));
        Ok(Some(match (name, args) {
            ("true" | "otherwise", []) => true,
            ("fail" | "false", []) => false,
            ("var", [_]) => symbol.is_none(),
            ("nonvar", [_]) => symbol.is_some(),
            ("atom", [_]) => kind == Some(Kind::Atom),
            ("integer", [_]) => kind == Some(Kind::Integer),
            ("float", [_]) => kind == Some(Kind::Float),
            ("string", [_]) => kind == Some(Kind::String),
            ("number", [_]) => matches!(kind, Some(Kind::Integer | Kind::Float)),
            ("atomic" | "constant", [_]) => kind.is_some(),
            ("compound", [_]) => symbol.is_some() && kind.is_none(),
            ("callable", &[term]) => !self.atom(term).is_empty(),
            ("is_list", &[term]) => self.heap.items(term).is_some(),
            ("sto", &[term]) => self.heap.keep_finite(term).is_ok(),
            ("ground", &[term]) => self.heap.survey(term).0.is_empty(),
            ("==" | "\\==" | "@<" | "@>" | "@=<" | "@>=", &[a, b]) => {
                satisfies(name, self.heap.compare(&self.terms, a, b))
            }
            ("<" | ">" | "=<" | ">=" | "=:=" | "=\\=", &[a, b]) => satisfies(
                name,
                evaluate(&mut self.heap, &self.terms, a)?.compare(&evaluate(&mut self.heap, &self.terms, b)?),
            ),
            ("$collect", &[template]) => {
                let found = self.freeze(template)?;
                self.bags.last_mut().into_iter().for_each(|bag| bag.push(found));
                false
            }
            _ => return Ok((self.write(name, args)? || self.update(name, args)?).then_some(true)),
        }))
    }

    fn text(&mut self, address: Address, quoted: bool) -> String {
        let term = Export::default().term(&mut self.heap, &mut self.terms, address);
        let print = self.terms.printer().folded(2000);
        match (quoted, self.terms.args(term)) {
            (true, _) => print.goal(term),
            (false, []) => self.terms.text(self.terms.name(term)).to_owned(),
            (false, _) => print.unquoted().goal(term),
        }
    }

    /// The text of an atom or a string, or of a list of codes or characters.
    fn characters(&mut self, address: Address) -> Result<String, &'static str> {
        let symbol = self.heap.symbol(address).ok_or(UNBOUND)?;
        let Some(items) = self.heap.items(address) else {
            return Ok(self.terms.text(symbol.name).to_owned());
        };
        let character = |item| {
            self.natural(item).ok().map_or(self.atom(item).chars().next(), |code| char::from_u32(code as u32))
        };
        items
            .into_iter()
            .map(character)
            .collect::<Option<_>>()
            .ok_or("A list should hold codes or characters")
    }

    /// Returns whether the goal is one that writes.
    fn write(&mut self, name: &str, args: &[Address]) -> Result<bool, String> {
        let text = match (name, args) {
            ("nl", []) => "\n".to_owned(),
            ("tab", &[count]) => " ".repeat(self.natural(count)?),
            ("write" | "put_char", &[term]) => self.text(term, false),
            ("writeln", &[term]) => self.text(term, false) + "\n",
            ("print" | "writeq" | "write_canonical", &[term]) => self.text(term, true),
            ("format", &[pattern] | &[pattern, _]) => {
                let mut values = args
                    .get(1)
                    .map(|&list| self.heap.items(list).unwrap_or(vec![list]))
                    .unwrap_or_default()
                    .into_iter();
                let (pattern, mut text) = (self.characters(pattern)?, String::new());
                let mut chars = pattern.chars();
                while let Some(c) = chars.next() {
                    match if c == '~' { chars.find(|c| !c.is_ascii_digit()) } else { None } {
                        None | Some('~') => text.push(c),
                        Some('n') => text.push('\n'),
                        Some('t' | '|' | '+') => {}
                        Some(kind) => {
                            let value = values.next().ok_or("The format needs more arguments")?;
                            text += &if kind == 's' {
                                self.characters(value)?
                            } else {
                                self.text(value, matches!(kind, 'q' | 'p'))
                            };
                        }
                    }
                }
                text
            }
            _ => return Ok(false),
        };
        self.heap.work += text.len() as u64;
        if self.record.output.len() < MAX_OUTPUT {
            self.record.output += &text;
        }
        Ok(true)
    }

    /// The clauses of the predicate of `head`, to change. Running calls keep the list that they began with.
    fn clauses_of(&mut self, head: Address) -> Result<&mut Vec<Clause>, &'static str> {
        let symbol: Symbol = self.heap.symbol(head).ok_or(UNBOUND)?;
        if self.atom(head).is_empty() || is_protected(self.atom(head), symbol.arity as usize) {
            return Err("Only a predicate of the program can be changed or inspected");
        }
        let clauses = self.database.entry(symbol).or_default();
        self.heap.work += clauses.len() as u64 / 8;
        Ok(Rc::make_mut(clauses))
    }

    /// Returns whether the goal is one that changes the program.
    fn update(&mut self, name: &str, args: &[Address]) -> Result<bool, String> {
        match (name, args) {
            ("assert" | "assertz" | "asserta", &[clause]) => {
                let frozen = self.freeze(clause)?;
                let (head, parts) = match self.terms.parts(frozen) {
                    (":-", &[head, body]) => (self.heap.args(clause)[0], (head, Some(body))),
                    _ => (clause, (frozen, None)),
                };
                // Numbers below a million stay free for the clauses of the text.
                let clause = Clause::new(&self.terms, parts.0, parts.1, 1_000_000 + self.record.nodes.len());
                let clauses = self.clauses_of(head)?;
                clauses.insert(if name == "asserta" { 0 } else { clauses.len() }, clause);
            }
            ("$declare", &[head]) => _ = self.clauses_of(head)?,
            ("$erase", &[head, id]) => {
                let id = self.text(id, false);
                self.clauses_of(head)?.retain(|clause| id.parse() != Ok(clause.id));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// For a goal that works something out: the argument that receives it, and the result.
    fn compute(&mut self, site: Site, name: &str, args: &[Address]) -> Result<Option<[Address; 2]>, String> {
        let first = args.first().and_then(|&first| self.heap.symbol(first));
        Ok(Some(match (name, args, first) {
            ("is", &[result, expression], _) => {
                let value = evaluate(&mut self.heap, &self.terms, expression)?.name(&mut self.terms);
                [result, self.heap.compound(value, &[])]
            }
            ("compare", &[result, a, b], _) => {
                let order = self.heap.compare(&self.terms, a, b);
                [result, self.make(["<", "=", ">"][(order as i32 + 1) as usize], &[])]
            }
            ("copy_term", &[term, copy], _) => {
                [copy, self.freeze(term).map(|frozen| self.thaw(site, frozen))?]
            }
            ("functor", &[_, name, arity], Some(symbol)) => {
                let found = [self.heap.compound(symbol.name, &[]), self.integer(symbol.arity as usize)];
                [self.make("/", &[name, arity]), self.make("/", &found)]
            }
            ("functor", &[term, name, arity], None) => {
                let (name, blank) = (self.heap.symbol(name).ok_or(UNBOUND)?.name, self.terms.variable("_0"));
                let args: Vec<Address> =
                    (0..self.natural(arity)?).map(|_| self.heap.variable(blank, site.depth + 1)).collect();
                [term, self.build(name, &args)?]
            }
            ("arg", &[number, term, value], _) => {
                match self.heap.args(term).get(self.natural(number)?.wrapping_sub(1)) {
                    Some(&arg) => [value, arg],
                    None => [number, self.heap.list(&[])],
                }
            }
            ("=..", &[term, list], Some(symbol)) => {
                let items = [&[self.heap.compound(symbol.name, &[])], self.heap.args(term)].concat();
                [list, self.heap.list(&items)]
            }
            ("=..", &[term, list], None) => {
                let items = self.heap.items(list).ok_or(NO_LIST)?;
                let name = items.first().and_then(|&name| self.heap.symbol(name)).ok_or(UNBOUND)?.name;
                [term, self.build(name, &items[1..])?]
            }
            ("sort" | "msort", &[list, sorted], _) => {
                let mut items: Vec<Address> = Vec::new();
                for item in self.heap.items(list).ok_or(NO_LIST)? {
                    match items.binary_search_by(|&other| self.heap.compare(&self.terms, other, item)) {
                        Ok(_) if name == "sort" => {}
                        Ok(at) | Err(at) => items.insert(at, item),
                    }
                }
                [sorted, self.heap.list(&items)]
            }
            ("atom_length", &[atom, length], _) => {
                [length, self.characters(atom).map(|text| self.integer(text.chars().count()))?]
            }
            ("atom_codes" | "atom_chars", &[atom, list], None) => {
                [atom, self.characters(list).map(|text| self.make(&text, &[]))?]
            }
            ("atom_codes" | "atom_chars", &[atom, list], Some(_)) => {
                let text = self.text(atom, false);
                let items = text.chars().map(|c| {
                    if name == "atom_codes" {
                        self.integer(c as usize)
                    } else {
                        self.make(&c.to_string(), &[])
                    }
                });
                let items: Vec<Address> = items.collect();
                [list, self.heap.list(&items)]
            }
            ("$deliver", &[list], _) => {
                let items: Vec<Address> =
                    self.bags.pop().into_iter().flatten().map(|found| self.thaw(site, found)).collect();
                [list, self.heap.list(&items)]
            }
            ("$clauses", &[head, list], _) => {
                let (clauses, fact) = (self.clauses_of(head)?.clone(), self.terms.apply("true", &[]));
                let entries = clauses.iter().map(|clause| {
                    let whole = self.terms.apply(":-", &[clause.head, clause.body.unwrap_or(fact)]);
                    let entry = [self.integer(clause.id), self.thaw(site, whole)];
                    self.heap.compound(Name::MINUS, &entry)
                });
                let entries: Vec<Address> = entries.collect();
                [list, self.heap.list(&entries)]
            }
            _ => return Ok(None),
        }))
    }

    fn build(&mut self, name: Name, args: &[Address]) -> Result<Address, &'static str> {
        let fits = args.is_empty() || self.terms.name_kind(name) == Kind::Atom;
        fits.then(|| self.heap.compound(name, args)).ok_or("Only an atom can have arguments")
    }
}
