//! What each condition demands of a moding, as propositional clauses that remember their reason. The same
//! clauses serve to find a moding and to show why a given one fails.

use occurscope_prolog_results::{ArgumentMode, Condition};
use occurscope_terms::Term;
use occurscope_terms::syntax::SpotId;
use occurscope_unify::digraph::Digraph;
use rustc_hash::FxHashMap;

use super::outline::{Atom, Outline, Path};
use super::sat::Literal;
use crate::read::Program;

/// The literals of all demands of one condition; beyond this the answer is "undecided".
const BUDGET: usize = 3_000_000;

/// Each position has three variables: input, output, and input under the second moding of "weakly tidy".
pub const VARIABLES: usize = 3;

/// One way to read those variables as a moding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layer {
    /// What is no input is an output.
    Two,
    Three,
    Second,
}

impl Layer {
    /// The one that holds the moding of `condition`.
    pub fn of(condition: Condition) -> Layer {
        if condition.has_neutral() { Layer::Three } else { Layer::Two }
    }

    pub fn input(self, position: usize) -> Literal {
        Literal::new(VARIABLES * position + if self == Layer::Second { 2 } else { 0 }, true)
    }

    pub fn output(self, position: usize) -> Literal {
        if self == Layer::Three {
            Literal::new(VARIABLES * position + 1, true)
        } else {
            !self.input(position)
        }
    }

    pub fn mode(self, position: usize, model: &[bool]) -> ArgumentMode {
        match (self.input(position).holds(model), self.output(position).holds(model)) {
            (true, _) => ArgumentMode::Input,
            (_, true) => ArgumentMode::Output,
            _ => ArgumentMode::Neutral,
        }
    }

    /// The literals that give `position` this mode. A two-valued moding leaves a neutral one open.
    pub fn fixing(self, position: usize, mode: ArgumentMode) -> Vec<Literal> {
        let input = self.input(position);
        let output = self.output(position);
        match mode {
            ArgumentMode::Input => vec![input, !output],
            ArgumentMode::Output => vec![!input, output],
            ArgumentMode::Neutral if self == Layer::Three => vec![!input, !output],
            ArgumentMode::Neutral => Vec::new(),
        }
    }
}

/// A variable in an argument of the head (`atom` is `None`) or of the body.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub spot: SpotId,
    pub atom: Option<usize>,
    position: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    HeadInputLinear,
    HeadOutputLinear,
    HeadWeaklyLinear,
    BodyOutputLinear,
    HeadInputAsOutput,
    Rightwards,
    InputDefined,
    OutputDefined,
    /// Not a demand by itself: if it is broken, an output of one atom is an input of another.
    Edge,
}

/// One of `literals` must hold.
pub struct Demand {
    pub literals: Vec<Literal>,
    pub reason: Reason,
    pub path: usize,
    pub occurrences: [Occurrence; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub struct Ends {
    pub from: usize,
    pub to: usize,
}

impl Demand {
    pub fn is_broken(&self, model: &[bool]) -> bool {
        !self.literals.iter().any(|literal| literal.holds(model))
    }

    /// For an edge, the two atoms of the body that it joins.
    pub fn ends(&self) -> Ends {
        let [from, to] = self.occurrences.map(|occurrence| occurrence.atom.unwrap_or(0));
        Ends { from, to }
    }
}

#[derive(Default)]
pub struct Demands {
    pub all: Vec<Demand>,
    /// For each path, the edges that its body may have.
    pub edges: Vec<Vec<Demand>>,
    /// For "weakly tidy": what makes the first moding a well-3-moding as well.
    pub for_prolog: Vec<Demand>,
}

/// The occurrences of each variable of `path`; at most two in one argument, since more add nothing.
fn occurrences(program: &Program, outline: &Outline, path: &Path) -> Vec<Vec<Occurrence>> {
    let mut index = FxHashMap::<Term, usize>::default();
    let mut groups = Vec::<Vec<Occurrence>>::new();
    let atoms = path
        .head
        .iter()
        .map(|head| (None, head))
        .chain(path.body.iter().enumerate().map(|(at, atom)| (Some(at), atom)));
    for (atom, Atom { predicate, args, .. }) in atoms {
        for (position, &arg) in outline.predicates[*predicate].positions().zip(args) {
            let mut open = vec![arg];
            while let Some(spot) = open.pop() {
                open.extend(
                    program.spots[spot]
                        .args
                        .iter()
                        .rev()
                        .filter(|&&arg| !program.terms.is_ground(program.term(arg))),
                );
                if program.terms.is_variable(program.term(spot)) {
                    let at = *index.entry(program.term(spot)).or_insert(groups.len());
                    groups.resize_with(groups.len().max(at + 1), Vec::new);
                    if groups[at]
                        .iter()
                        .rev()
                        .nth(1)
                        .is_none_or(|earlier| (earlier.atom, earlier.position) != (atom, position))
                    {
                        groups[at].push(Occurrence { spot, atom, position });
                    }
                }
            }
        }
    }
    groups
}

/// Writes the demands on one variable of one path.
struct Writer<'a> {
    path: usize,
    head: &'a [Occurrence],
    body: &'a [Occurrence],
}

impl Writer<'_> {
    fn demand(
        &self,
        reason: Reason,
        pair: [&Occurrence; 2],
        literals: impl IntoIterator<Item = Literal>,
    ) -> Demand {
        Demand {
            literals: literals.into_iter().collect(),
            reason,
            path: self.path,
            occurrences: pair.map(|&occurrence| occurrence),
        }
    }

    /// Some occurrence in the head is an input.
    fn head_inputs(&self, layer: Layer) -> impl Iterator<Item = Literal> {
        self.head.iter().map(move |occurrence| layer.input(occurrence.position))
    }

    fn well_moded(&self, layer: Layer, succeeds: bool, out: &mut Vec<Demand>) {
        let defined = |before: usize| {
            let earlier = self.body.iter().filter(move |occurrence| occurrence.atom < Some(before));
            self.head_inputs(layer).chain(earlier.map(move |occurrence| layer.output(occurrence.position)))
        };
        for used in self.body {
            let literals = defined(used.atom.unwrap_or(0)).chain([!layer.input(used.position)]);
            out.push(self.demand(Reason::InputDefined, [used; 2], literals));
        }
        for given in self.head.iter().filter(|_| succeeds) {
            out.push(self.demand(
                Reason::OutputDefined,
                [given; 2],
                defined(usize::MAX).chain([!layer.output(given.position)]),
            ));
        }
    }

    fn linear_head(&self, out: &mut Vec<Demand>, weakly: bool) {
        match self.head {
            [first, second, ..] if weakly => out.push(self.demand(
                Reason::HeadWeaklyLinear,
                [first, second],
                self.head_inputs(Layer::Three),
            )),
            _ => out.extend(pairs(self.head).map(|pair| {
                self.demand(Reason::HeadOutputLinear, pair, pair.map(|o| !Layer::Two.output(o.position)))
            })),
        }
    }

    /// Under the second moding, a variable that the first grounds is free of all demands.
    fn tidy(&self, layer: Layer, nicely: bool, out: &mut Vec<Demand>, edges: &mut Vec<Demand>) {
        let not_both = |reason, pair: [&Occurrence; 2], [first, second]: [fn(Layer, usize) -> Literal; 2]| {
            let grounded = self.head_inputs(Layer::Three).filter(|_| layer == Layer::Second);
            self.demand(
                reason,
                pair,
                grounded.chain([!first(layer, pair[0].position), !second(layer, pair[1].position)]),
            )
        };
        out.extend(
            pairs(self.head)
                .map(|pair| not_both(Reason::HeadInputLinear, pair, [Layer::input, Layer::input])),
        );
        out.extend(
            pairs(self.body)
                .map(|pair| not_both(Reason::BodyOutputLinear, pair, [Layer::output, Layer::output])),
        );
        for (given, produced) in
            self.head.iter().flat_map(|given| self.body.iter().map(move |produced| (given, produced)))
        {
            out.push(not_both(Reason::HeadInputAsOutput, [given, produced], [Layer::input, Layer::output]));
        }
        for pair in pairs(self.body).flat_map(|[a, b]| [[a, b], [b, a]]) {
            edges.push(not_both(Reason::Edge, pair, [Layer::output, Layer::input]));
            if nicely && pair[0].atom >= pair[1].atom {
                out.push(not_both(Reason::Rightwards, pair, [Layer::output, Layer::input]));
            }
        }
    }
}

fn pairs(all: &[Occurrence]) -> impl Iterator<Item = [&Occurrence; 2]> {
    all.iter()
        .enumerate()
        .flat_map(move |(at, first)| all[at + 1..].iter().map(move |second| [first, second]))
}

impl Demands {
    /// `None` if they would be too many.
    pub fn of(program: &Program, outline: &Outline, condition: Condition) -> Option<Demands> {
        let mut demands = Demands::default();
        let mut spent = 0_usize;
        for (at, path) in outline.paths.iter().enumerate() {
            let out = &mut demands.all;
            let mut edges = Vec::new();
            for group in occurrences(program, outline, path) {
                let (head, body) =
                    group.split_at(group.iter().take_while(|occurrence| occurrence.atom.is_none()).count());
                spent = spent
                    .saturating_add(group.len().saturating_mul(group.len()).saturating_mul(4 + head.len()));
                if spent >= BUDGET {
                    return None;
                }
                let writer = Writer { path: at, head, body };
                match condition {
                    Condition::Tidy | Condition::NicelyModed => {
                        writer.tidy(Layer::Two, condition == Condition::NicelyModed, out, &mut edges)
                    }
                    Condition::WellModed | Condition::Well3Moded => {
                        writer.well_moded(Layer::of(condition), path.succeeds, out);
                        writer.linear_head(out, condition == Condition::Well3Moded);
                    }
                    Condition::WeaklyLinear => writer.linear_head(out, true),
                    Condition::WeaklyTidy => {
                        writer.tidy(Layer::Second, false, out, &mut edges);
                        writer.well_moded(Layer::Three, path.succeeds, &mut demands.for_prolog);
                    }
                }
            }
            demands.edges.push(edges);
        }
        Some(demands)
    }
}

/// The edges of one cycle among those of `edges` that `model` makes present; none, if there is no cycle.
pub fn cycle<'a>(edges: &'a [Demand], model: &[bool]) -> Vec<&'a Demand> {
    let present: Vec<&Demand> = edges.iter().filter(|edge| edge.is_broken(model)).collect();
    let last = present.iter().map(|edge| edge.ends().from.max(edge.ends().to)).max();
    let mut leaving = vec![Vec::new(); last.map_or(0, |last| last + 1)];
    for &edge in &present {
        leaving[edge.ends().from].push(edge);
    }
    let mut graph = Digraph::default();
    for edges in &leaving {
        graph.add_node(edges.iter().map(|edge| edge.ends().to as u32));
    }
    let atoms = graph.cycle();
    let steps = atoms.iter().zip(atoms.iter().cycle().skip(1));
    steps.filter_map(|(&from, &to)| leaving[from].iter().copied().find(|edge| edge.ends().to == to)).collect()
}
