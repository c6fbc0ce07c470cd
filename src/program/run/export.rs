//! [`Export`] turns cells of the heap into finite terms, for printing and for the verdict on a unification.

use rustc_hash::{FxHashMap, FxHashSet};

use super::heap::{Address, Cell, Heap};
use crate::term::{Equation, Term, Terms};

#[derive(Default)]
pub struct Export {
    /// Whether variables from clauses are called `_A`, `_B`, … and not, say, `Xs_2`.
    pub anonymous: bool,
    /// Names for cells that are unbound, or at which a term turns out to be cyclic.
    pub names: FxHashMap<Address, Term>,
    /// `X = f(X)` for each such cell.
    pub cycles: Vec<Equation>,
    /// The variables met that carry a mark of `sto/1`.
    pub marked: Vec<Term>,
    /// If set, a term is cut off by `…` after so many cells.
    pub limit: Option<usize>,
    /// `None` while the arguments of a cell are under way.
    done: FxHashMap<Address, Option<Term>>,
    cyclic: FxHashSet<Address>,
    pub taken: FxHashSet<Term>,
    invented: usize,
}

impl Export {
    fn unused(&mut self, terms: &mut Terms, mut name: String) -> Term {
        while !self.taken.insert(terms.variable(&name)) {
            name.push('_');
        }
        terms.variable(&name)
    }

    fn invent(&mut self, terms: &mut Terms) -> Term {
        let (letter, round) = (char::from(b'A' + (self.invented % 26) as u8), self.invented / 26);
        self.invented += 1;
        self.unused(terms, if round == 0 { format!("_{letter}") } else { format!("_{letter}{round}") })
    }

    fn variable(&mut self, terms: &mut Terms, name: Term, depth: u32) -> Term {
        let text = terms.text(terms.name(name));
        match (text.strip_prefix('_').is_some_and(|rest| rest.parse::<u64>().is_ok()), depth) {
            (false, 0) => name,
            (false, _) if !self.anonymous => self.unused(terms, format!("{text}_{depth}")),
            _ => self.invent(terms),
        }
    }

    pub fn term(&mut self, heap: &mut Heap, terms: &mut Terms, root: Address) -> Term {
        let (mut open, mut results, mut count) = (vec![(root, false)], Vec::new(), 0);
        while let Some((address, is_ready)) = open.pop() {
            let address = heap.resolve(address);
            heap.work += 3;
            let term = match (heap.cell(address), self.done.get(&address)) {
                (Cell::Compound { symbol, .. }, _) if is_ready => {
                    let args = results.split_off(results.len() - symbol.arity as usize);
                    let term = terms.make(symbol.name, &args);
                    let name = self.names.get(&address).filter(|_| self.cyclic.contains(&address));
                    self.cycles.extend(name.map(|&name| Equation::new(name, term)));
                    name.copied().unwrap_or(term)
                }
                (_, Some(&Some(term))) => term,
                (_, Some(None)) => {
                    let name = self.names.get(&address).copied().unwrap_or_else(|| self.invent(terms));
                    self.names.insert(address, name);
                    self.cyclic.insert(address);
                    results.push(name);
                    continue;
                }
                (Cell::Free { name, depth, marked }, None) => {
                    let variable = self
                        .names
                        .get(&address)
                        .copied()
                        .unwrap_or_else(|| self.variable(terms, name, depth));
                    self.marked.extend(marked.then_some(variable));
                    variable
                }
                _ if self.limit.is_some_and(|limit| count > limit) => {
                    let ellipsis = terms.apply("…", &[]);
                    terms.spell(terms.name(ellipsis), "…");
                    results.push(ellipsis);
                    continue;
                }
                _ => {
                    count += 1;
                    self.done.insert(address, None);
                    open.push((address, true));
                    open.extend(heap.args(address).iter().rev().map(|&arg| (arg, false)));
                    continue;
                }
            };
            self.done.insert(address, Some(term));
            results.push(term);
        }
        results[0]
    }
}
