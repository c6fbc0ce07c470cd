//! [`Heap`]: terms with bindings that can be undone, and unification with the check off, on, or by `sto/1`.
//!
//! With the check off a term may be cyclic, so every walk here visits a cell once.

use std::cmp::Ordering;

use occurscope_terms::{Kind, Name, Symbol, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::number::Number;

pub type Address = u32;

#[derive(Clone, Copy, Debug)]
pub enum Cell {
    /// `name` is the variable in the clause, which was renamed at `depth` in the tree.
    Free {
        name: Term,
        depth: u32,
        marked: bool,
    },
    Bound(Address),
    Compound {
        symbol: Symbol,
        args: u32,
    },
}

/// Why a unification failed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Clash,
    Occurs,
    Sto,
    /// It would make two terms identical that `dif/2` keeps apart.
    Dif,
}

#[derive(Clone, Copy)]
pub struct Checkpoint {
    cells: usize,
    args: usize,
    trail: usize,
    apart: usize,
    assignments: usize,
}

/// What `b_setval/2` has assigned. It counts only while the global variable has the same version.
pub struct Assignment {
    pub name: Name,
    pub version: usize,
    pub value: Address,
}

/// What a walk over a term has found.
#[derive(Default)]
pub struct HeapScan {
    /// From left to right.
    pub variables: Vec<Address>,
    pub is_cyclic: bool,
    cells: u64,
}

#[derive(Default)]
pub struct Heap {
    cells: Vec<Cell>,
    args: Vec<Address>,
    trail: Vec<(Address, Cell)>,
    /// The pairs that `dif/2` keeps apart.
    pub apart: Vec<[Address; 2]>,
    /// The latest comes last.
    pub assignments: Vec<Assignment>,
    /// For each cell, the walk that last entered or left it.
    stamps: Vec<u32>,
    clock: u32,
    /// The cells that occur-checks and `sto/1` have visited.
    pub checked: u64,
    pub work: u64,
    /// How often the program has asked for the time.
    pub time_readings: u32,
    /// Whether two unbound variables were put in order, which each system does in its own way.
    pub has_ordered_variables: bool,
}

impl Heap {
    pub fn bytes(&self) -> usize {
        20 * (self.cells.len() + self.trail.len()) + 4 * self.args.len()
    }

    pub fn next_address(&self) -> Address {
        self.cells.len() as Address
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            cells: self.cells.len(),
            args: self.args.len(),
            trail: self.trail.len(),
            apart: self.apart.len(),
            assignments: self.assignments.len(),
        }
    }

    pub fn rollback_to(&mut self, checkpoint: Checkpoint) {
        for (address, old) in self.trail.drain(checkpoint.trail..).rev() {
            self.cells[address as usize] = old;
        }
        self.cells.truncate(checkpoint.cells);
        self.args.truncate(checkpoint.args);
        self.apart.truncate(checkpoint.apart);
        self.assignments.truncate(checkpoint.assignments);
    }

    fn push(&mut self, cell: Cell) -> Address {
        self.work += 1;
        self.cells.push(cell);
        self.cells.len() as Address - 1
    }

    fn set(&mut self, address: Address, cell: Cell) {
        self.trail.push((address, std::mem::replace(&mut self.cells[address as usize], cell)));
    }

    pub fn variable(&mut self, name: Term, depth: u32) -> Address {
        self.push(Cell::Free { name, depth, marked: false })
    }

    pub fn compound(&mut self, name: Name, args: &[Address]) -> Address {
        let start = self.args.len() as u32;
        self.args.extend(args);
        self.push(Cell::Compound { symbol: Symbol { name, arity: args.len() as u32 }, args: start })
    }

    pub fn list(&mut self, items: &[Address]) -> Address {
        let nil = self.compound(Name::NIL, &[]);
        items.iter().rfold(nil, |rest, &item| self.compound(Name::CONS, &[item, rest]))
    }

    /// Copies `root` here. `copies` holds the subterms that are copied already; other variables are new.
    pub fn import(
        &mut self,
        terms: &Terms,
        root: Term,
        copies: &mut FxHashMap<Term, Address>,
        depth: u32,
    ) -> Address {
        let mut open = vec![(root, false)];
        let mut args = Vec::new();
        while let Some((term, is_ready)) = open.pop() {
            if copies.contains_key(&term) {
                continue;
            } else if !is_ready && !terms.args(term).is_empty() {
                open.push((term, true));
                open.extend(terms.args(term).iter().rev().map(|&arg| (arg, false)));
                continue;
            }
            args.clear();
            args.extend(terms.args(term).iter().map(|arg| copies[arg]));
            let copy = if terms.is_variable(term) {
                self.variable(term, depth)
            } else {
                self.compound(terms.name(term), &args)
            };
            copies.insert(term, copy);
        }
        copies[&root]
    }

    pub fn resolve(&self, mut address: Address) -> Address {
        while let Cell::Bound(next) = self.cells[address as usize] {
            address = next;
        }
        address
    }

    pub fn cell(&self, address: Address) -> Cell {
        self.cells[self.resolve(address) as usize]
    }

    /// `None` for an unbound variable.
    pub fn symbol(&self, address: Address) -> Option<Symbol> {
        if let Cell::Compound { symbol, .. } = self.cell(address) { Some(symbol) } else { None }
    }

    pub fn args(&self, address: Address) -> &[Address] {
        match self.cell(address) {
            Cell::Compound { symbol, args } => &self.args[args as usize..][..symbol.arity as usize],
            _ => &[],
        }
    }

    /// Whether the cell was made as a variable, bound since or not.
    pub fn is_variable(&self, address: Address) -> bool {
        !matches!(self.cells[address as usize], Cell::Compound { .. })
    }

    /// The items of a list, and what follows them: `[]` if it is proper, and a list if it is cyclic.
    pub fn items(&mut self, mut list: Address) -> (Vec<Address>, Address) {
        let mut items = Vec::new();
        while let (Some(Symbol { name: Name::CONS, .. }), &[item, rest]) =
            (self.symbol(list), self.args(list))
            && items.len() <= self.cells.len()
        {
            self.work += 1;
            items.push(item);
            list = rest;
        }
        (items, list)
    }

    pub fn as_proper_list(&mut self, list: Address) -> Option<Vec<Address>> {
        let (items, tail) = self.items(list);
        (self.symbol(tail) == Some(Symbol { name: Name::NIL, arity: 0 })).then_some(items)
    }

    pub fn survey(&mut self, root: Address) -> HeapScan {
        self.stamps.resize(self.cells.len().max(self.stamps.len()), 0);
        self.clock += 2;
        let entered = self.clock - 1;
        let left = self.clock;
        let mut survey = HeapScan::default();
        let mut open = vec![(root, false)];
        while let Some((address, is_leaving)) = open.pop() {
            let address = self.resolve(address);
            let stamp = &mut self.stamps[address as usize];
            if is_leaving {
                *stamp = left;
            } else if *stamp >= entered {
                survey.is_cyclic |= *stamp == entered;
            } else {
                *stamp = entered;
                survey.cells += 1;
                open.push((address, true));
                open.extend(self.args(address).iter().rev().map(|&arg| (arg, false)));
                if self.symbol(address).is_none() {
                    survey.variables.push(address);
                }
            }
        }
        self.work += survey.cells;
        survey
    }

    /// `sto/1`: fails if the term is cyclic, and otherwise marks its variables.
    pub fn keep_finite(&mut self, root: Address) -> Result<(), Refusal> {
        let HeapScan { variables, is_cyclic, cells } = self.survey(root);
        self.checked += cells;
        for address in variables {
            if let Cell::Free { name, depth, marked: false } = self.cell(address) {
                self.set(address, Cell::Free { name, depth, marked: true });
            }
        }
        if is_cyclic { Err(Refusal::Sto) } else { Ok(()) }
    }

    /// Binds a new variable, to close a cycle in a copy.
    pub fn tie(&mut self, variable: Address, value: Address) {
        self.set(variable, Cell::Bound(value));
    }

    fn bind(&mut self, variable: Address, value: Address, check: bool) -> Result<(), Refusal> {
        let marked = matches!(self.cell(variable), Cell::Free { marked: true, .. });
        if check && !self.args(value).is_empty() {
            let HeapScan { variables, cells, .. } = self.survey(value);
            self.checked += cells;
            if variables.contains(&variable) {
                return Err(Refusal::Occurs);
            }
        }
        self.set(variable, Cell::Bound(value));
        if marked { self.keep_finite(value) } else { Ok(()) }
    }

    /// Calls `meet` for the corresponding cells of two terms, from left to right, unless both are compound
    /// with one symbol. A pair met before is skipped, so cyclic terms end.
    fn zip<E>(
        &mut self,
        pair: (Address, Address),
        mut meet: impl FnMut(&mut Heap, Address, Address) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut open = vec![pair];
        let mut seen = FxHashSet::default();
        let mut count = 0;
        while let Some((a, b)) = open.pop() {
            let a = self.resolve(a);
            let b = self.resolve(b);
            count += 1;
            self.work += 1;
            if a != b && (self.symbol(a).is_none() || self.symbol(a) != self.symbol(b)) {
                meet(self, a, b)?;
            } else if a != b && (count < 32 || seen.insert((a, b))) {
                open.extend(self.args(a).iter().copied().zip(self.args(b).iter().copied()).rev());
            }
        }
        Ok(())
    }

    pub fn unify(&mut self, left: Address, right: Address, check: bool) -> Result<(), Refusal> {
        self.zip((left, right), |heap, a, b| match (heap.symbol(a), heap.symbol(b)) {
            // The older variable stays, so that the query's names survive.
            (None, None) => heap.bind(a.max(b), a.min(b), check),
            (None, _) => heap.bind(a, b, check),
            (_, None) => heap.bind(b, a, check),
            _ => Err(Refusal::Clash),
        })?;
        let is_joined = self.apart.clone().into_iter().any(|[a, b]| self.are_identical(a, b));
        if is_joined { Err(Refusal::Dif) } else { Ok(()) }
    }

    pub fn are_identical(&mut self, left: Address, right: Address) -> bool {
        self.zip((left, right), |_, _, _| Err(())).is_ok()
    }

    /// Whether binding variables could make them identical.
    pub fn may_unify(&mut self, left: Address, right: Address) -> bool {
        let before = self.checkpoint();
        let checked = self.checked;
        let result = self.unify(left, right, false);
        self.rollback_to(before);
        self.checked = checked;
        result != Err(Refusal::Clash)
    }

    /// The pairs that `dif/2` still has to keep apart, among those that hold one of `variables`.
    pub fn apart_within(&mut self, variables: &[Address]) -> Vec<[Address; 2]> {
        let mut pairs = self.apart.clone();
        pairs.retain(|&[a, b]| {
            let is_within = |side| self.survey(side).variables.iter().any(|it| variables.contains(it));
            [a, b].into_iter().any(is_within) && self.may_unify(a, b)
        });
        pairs
    }

    /// The standard order of terms.
    pub fn compare(&mut self, terms: &Terms, left: Address, right: Address) -> Ordering {
        let rank = |symbol: Symbol| match terms.name_kind(symbol.name) {
            Kind::Integer | Kind::Float => (0, 0),
            Kind::String => (1, 0),
            _ => (2, symbol.arity),
        };
        let text = |symbol: Symbol| {
            if symbol.name == Name::CONS && symbol.arity == 2 { "[|]" } else { terms.text(symbol.name) }
        };
        let difference = self.zip((left, right), |heap, a, b| {
            Err(match (heap.symbol(a), heap.symbol(b)) {
                (Some(a), Some(b)) => {
                    let numbers = Number::read(terms, a.name).zip(Number::read(terms, b.name));
                    let by_value = numbers.map_or(Ordering::Equal, |(x, y)| x.order(&y));
                    rank(a).cmp(&rank(b)).then(by_value).then(text(a).cmp(text(b)))
                }
                (None, None) => {
                    heap.has_ordered_variables = true;
                    a.cmp(&b)
                }
                (first, second) => first.is_some().cmp(&second.is_some()),
            })
        });
        difference.err().unwrap_or(Ordering::Equal)
    }
}
