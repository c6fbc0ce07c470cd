//! [`Inspector`] holds one moding against one condition, and finds the occurrences that break it.

use occurscope_prolog_results::{
    ArgumentMode, BodyGraph, Breach, Condition, Handover, Inspection, Place, PredicateModes,
};

use super::demands::{Demand, Ends, Layer, Reason, cycle};
use super::outline::Outline;
use super::search::Search;
use crate::read::{Origin, Program};

const MAX_BREACHES: usize = 8;
const MAX_GRAPHS: usize = 3;
const MAX_ATOMS: usize = 12;

/// The modes of the program's own predicates that have arguments.
pub fn moding(program: &Program, outline: &Outline, layer: Layer, model: &[bool]) -> Vec<PredicateModes> {
    let with_arguments = outline.own().filter(|predicate| predicate.symbol.arity > 0);
    let modes = with_arguments.map(|predicate| PredicateModes {
        name: program.terms.printer().name(predicate.symbol.name).into_owned(),
        modes: predicate.positions().map(|at| layer.mode(at, model)).collect(),
    });
    modes.collect()
}

pub struct Inspector<'a> {
    pub program: &'a Program,
    pub search: &'a Search<'a>,
    pub model: &'a [bool],
}

impl Inspector<'_> {
    pub fn inspection(&self, declared: bool) -> Inspection {
        let Search { outline, demands, condition, .. } = self.search;
        let broken = demands
            .all
            .iter()
            .filter(|demand| demand.is_broken(self.model))
            .map(|demand| self.breach(&[demand]));
        let cycles =
            demands.edges.iter().map(|edges| cycle(edges, self.model)).filter(|edges| !edges.is_empty());
        let mut breaches: Vec<Breach> = Vec::new();
        for breach in broken.chain(cycles.map(|edges| self.breach(&edges))).take(50 * MAX_BREACHES) {
            if breaches.len() < MAX_BREACHES && !breaches.contains(&breach) {
                breaches.push(breach);
            }
        }
        let moding = |layer| moding(self.program, outline, layer, self.model);
        Inspection {
            condition: *condition,
            declared,
            moding: moding(Layer::of(*condition)).into(),
            second: if *condition == Condition::WeaklyTidy { moding(Layer::Second) } else { Vec::new() },
            arguments: self.arguments(),
            breaches,
            graphs: self.graphs(),
        }
    }

    fn variable(&self, demand: &Demand) -> String {
        let spot = &self.program.spots[demand.occurrences[0].spot];
        match spot.span.range().len() {
            0 => "a list that the grammar rule passes on".to_owned(),
            1 if self.program.terms.text(self.program.terms.name(spot.term)).starts_with('_') => {
                "_".to_owned()
            }
            _ => self.program.terms.brief().term(spot.term),
        }
    }

    fn breach(&self, demands: &[&Demand]) -> Breach {
        let outline = self.search.outline;
        let name = self.variable(demands[0]);
        let path = &outline.paths[demands[0].path];
        let what = match demands[0].reason {
            Reason::HeadInputLinear => format!("{name} is twice among the inputs of the head"),
            Reason::HeadOutputLinear => format!("{name} is twice among the outputs of the head"),
            Reason::HeadWeaklyLinear => format!("{name} is twice in the head, but in none of its inputs"),
            Reason::BodyOutputLinear => format!("{name} is twice among the outputs of the goals"),
            Reason::HeadInputAsOutput => format!("{name} is an input of the head and an output of a goal"),
            Reason::Rightwards => {
                format!("{name} is an output of a goal, and an input of the same or an earlier one")
            }
            Reason::InputDefined => {
                format!("{name} is an input of a goal, but nothing before has given it a value")
            }
            Reason::OutputDefined => format!("{name} is an output of the head, but nothing gives it a value"),
            Reason::Edge => {
                let names: Vec<String> =
                    demands.iter().take(MAX_ATOMS).map(|demand| self.variable(demand)).collect();
                format!("data flows in a cycle, through {}", names.join(", "))
            }
        };
        let message = match &path.head {
            Some(head) if path.origin != Origin::Source => {
                format!(
                    "Taken as the clause {}, {what}.",
                    self.program.terms.brief().goal(self.program.term(head.spot))
                )
            }
            _ => format!("{what}."),
        };
        let spots = demands.iter().flat_map(|demand| demand.occurrences).map(|occurrence| occurrence.spot);
        let mut places: Vec<Place> = spots.map(|spot| outline.place(self.program, path, spot)).collect();
        places.dedup();
        Breach { message, places }
    }

    fn arguments(&self) -> Vec<(Place, ArgumentMode)> {
        let outline = self.search.outline;
        let layer = Layer::of(self.search.condition);
        let mut arguments = Vec::new();
        for path in outline.paths.iter().filter(|path| matches!(path.origin, Origin::Source | Origin::Query))
        {
            for atom in path.head.iter().chain(&path.body) {
                let whole = outline.place(self.program, path, atom.spot);
                let first = outline.predicates[atom.predicate].first;
                for (at, &arg) in atom.args.iter().enumerate() {
                    let place = outline.place(self.program, path, arg);
                    // The arguments that a grammar rule adds are not in the text.
                    if place.start < place.end && place != whole {
                        arguments.push((place, layer.mode(first + at, self.model)));
                    }
                }
            }
        }
        arguments
    }

    /// The bodies in which data flows between goals, those with a cycle first.
    fn graphs(&self) -> Vec<BodyGraph> {
        let Search { outline, demands, .. } = self.search;
        let mut cyclic = Vec::new();
        let mut acyclic = Vec::new();
        for (path, all) in outline.paths.iter().zip(&demands.edges) {
            let on_cycle = cycle(all, self.model);
            let mut edges = Vec::<Handover>::new();
            let group = if on_cycle.is_empty() { &mut acyclic } else { &mut cyclic };
            if group.len() == MAX_GRAPHS
                || path.body.len() > MAX_ATOMS
                || !matches!(path.origin, Origin::Source | Origin::Query)
            {
                continue;
            }
            for edge in all.iter().filter(|edge| edge.is_broken(self.model)) {
                let Ends { from, to } = edge.ends();
                let name = self.variable(edge);
                let name = if name.contains(' ') { "rest".to_owned() } else { name };
                match edges.iter_mut().find(|known| known.from == from && known.to == to) {
                    Some(known) if known.variables.contains(&name) => {}
                    Some(known) => known.variables.push(name),
                    None => {
                        let is_on_cycle = on_cycle.iter().any(|other| other.ends() == edge.ends());
                        edges.push(Handover { from, to, variables: vec![name], is_on_cycle });
                    }
                }
            }
            if !edges.is_empty() {
                let atoms = path
                    .body
                    .iter()
                    .map(|atom| self.program.terms.brief().folded(10).goal(self.program.term(atom.spot)));
                group.push(BodyGraph {
                    place: outline.place(self.program, path, path.body[0].spot),
                    atoms: atoms.collect(),
                    edges,
                });
            }
        }
        cyclic.into_iter().chain(acyclic).take(MAX_GRAPHS).collect()
    }
}
