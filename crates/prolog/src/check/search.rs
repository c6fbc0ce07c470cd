//! [`Search`] finds and counts the modings that meet one condition's demands.

use occurscope_prolog_results::{Condition, Count, Scope};

use super::demands::{Demand, Demands, Layer, VARIABLES, cycle};
use super::outline::Outline;
use super::sat::{Literal, OutOfBudget, Solver};

/// Counting stops here.
pub const MAX_COUNT: usize = 100;
const BUDGET: usize = 20_000_000;

pub type Model = Vec<bool>;

/// A moding that meets the condition.
pub struct Found {
    pub model: Model,
    pub scope: Scope,
}

pub struct Search<'a> {
    pub outline: &'a Outline,
    pub demands: Demands,
    pub condition: Condition,
    base: Solver,
    /// The model that is preferred if nothing is demanded.
    favourite: Model,
}

impl<'a> Search<'a> {
    pub fn new(outline: &'a Outline, demands: Demands, condition: Condition) -> Search<'a> {
        // The moding that covers most queries: inputs are free to be anything if tidy, but must be ground
        // if well moded. In both cases early arguments are the likelier inputs.
        let forwards = || 0..outline.positions;
        let backwards = || (0..outline.positions).rev();
        let inputs: Vec<Literal> = match condition {
            Condition::Tidy | Condition::NicelyModed => forwards().map(|at| Layer::Two.input(at)).collect(),
            _ => outline
                .predicates
                .iter()
                .flat_map(|predicate| predicate.positions().rev())
                .map(|at| !Layer::Two.input(at))
                .collect(),
        };
        let outputs = backwards().map(|at| !Layer::Three.output(at));
        let preferences: Vec<Literal> =
            inputs.into_iter().chain(outputs).chain(forwards().map(|at| Layer::Second.input(at))).collect();
        let mut favourite = vec![true; preferences.len()];
        for literal in &preferences {
            favourite[literal.variable()] = literal.value();
        }
        let mut base = Solver::new(preferences);
        for at in forwards() {
            base.add(&[!Layer::Three.input(at), !Layer::Three.output(at)]);
        }
        for literal in Search::tests(outline) {
            base.add(&[literal]);
        }
        for demand in &demands.all {
            base.add(&demand.literals);
        }
        Search { outline, demands, condition, base, favourite }
    }

    fn tests(outline: &Outline) -> impl Iterator<Item = Literal> {
        outline
            .inputs
            .iter()
            .flat_map(|&at| [Layer::Three.input(at), !Layer::Three.output(at), Layer::Second.input(at)])
    }

    fn given(&self, facts: &[Literal]) -> Solver {
        let mut solver = self.base.clone();
        for &fact in facts {
            solver.add(&[fact]);
        }
        solver
    }

    /// Cycles are too many to forbid beforehand, so each is forbidden when a model has it.
    fn acyclic(&self, solver: &mut Solver, budget: &mut usize) -> Result<Option<Model>, OutOfBudget> {
        while let Some(model) = solver.solve(budget)? {
            let mut is_acyclic = true;
            for edges in self.demands.edges.iter().filter(|edges| !edges.is_empty()) {
                *budget = budget.checked_sub(20 + edges.len()).ok_or(OutOfBudget)?;
                let literals: Vec<Literal> =
                    cycle(edges, &model).iter().flat_map(|edge| edge.literals.iter().copied()).collect();
                if !literals.is_empty() {
                    solver.add(&literals);
                    is_acyclic = false;
                }
            }
            if is_acyclic {
                return Ok(Some(model));
            }
        }
        Ok(None)
    }

    /// The moding with `facts` that holds for the most selection rules.
    pub fn best(&self, facts: &[Literal]) -> Result<Option<Found>, OutOfBudget> {
        let mut solver = self.given(facts);
        let mut budget = BUDGET;
        let Some(model) = self.acyclic(&mut solver, &mut budget)? else { return Ok(None) };
        let (plain, better) = match self.condition {
            Condition::Tidy => return Ok(Some(Found { model, scope: Scope::Any })),
            Condition::NicelyModed | Condition::WellModed => {
                return Ok(Some(Found { model, scope: Scope::Prolog }));
            }
            Condition::WeaklyLinear => return Ok(Some(Found { model, scope: Scope::Compatible })),
            Condition::Well3Moded => {
                for at in 0..self.outline.positions {
                    solver.add(&[!Layer::Three.output(at)]);
                }
                (Scope::PrologOrCompatible, Scope::Any)
            }
            Condition::WeaklyTidy => {
                for demand in &self.demands.for_prolog {
                    solver.add(&demand.literals);
                }
                (Scope::Compatible, Scope::PrologOrCompatible)
            }
        };
        let stronger = self.acyclic(&mut solver, &mut budget).ok().flatten();
        Ok(Some(stronger.map_or(Found { model, scope: plain }, |model| Found { model, scope: better })))
    }

    /// How many modings of the program's own predicates there are, and whether that is all of them.
    pub fn count(&self) -> Count {
        let mut solver = self.given(&[]);
        let mut budget = BUDGET / 4;
        let layer = Layer::of(self.condition);
        for modings in 0..MAX_COUNT {
            let model = match self.acyclic(&mut solver, &mut budget) {
                Ok(Some(model)) => model,
                finished => return Count { modings, is_complete: finished.is_ok() },
            };
            let own = self.outline.own().flat_map(|predicate| predicate.positions());
            let different: Vec<Literal> =
                own.flat_map(|at| layer.fixing(at, layer.mode(at, &model))).map(|literal| !literal).collect();
            budget = budget.saturating_sub(different.len() * different.len() / 16);
            solver.add(&different);
        }
        Count { modings: MAX_COUNT, is_complete: false }
    }

    /// When no moding with `facts` meets the condition: one that breaks little, to show what goes wrong.
    pub fn nearest(&self, facts: &[Literal]) -> Model {
        if let Ok(Some(model)) = self.given(facts).solve(&mut BUDGET.clone()) {
            return model;
        }
        let mut model = self.favourite.clone();
        let mut fixed = vec![false; self.favourite.len()];
        for fact in facts.iter().copied().chain(Search::tests(self.outline)) {
            model[fact.variable()] = fact.value();
            fixed[fact.variable()] = true;
        }
        let mut concerned: Vec<Vec<&Demand>> = vec![Vec::new(); model.len()];
        for demand in &self.demands.all {
            for literal in &demand.literals {
                concerned[literal.variable()].push(demand);
            }
        }
        for variable in (0..4).flat_map(|_| 0..fixed.len()).filter(|&variable| !fixed[variable]) {
            let broken =
                |model: &[bool]| concerned[variable].iter().filter(|demand| demand.is_broken(model)).count();
            let before = broken(&model);
            let input = variable - variable % VARIABLES;
            let old = model[variable];
            model[variable] = !old;
            let is_input_and_output = model[input] && model[input + 1];
            if broken(&model) >= before || is_input_and_output {
                model[variable] = old;
            }
        }
        model
    }
}
