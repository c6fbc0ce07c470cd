//! [`Solver`]: propositional satisfiability by clause learning. It decides variables in a fixed order and
//! tries the preferred value first, so the model that it finds is the most preferred one.

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    pub fn new(variable: usize, value: bool) -> Literal {
        Literal(2 * variable as u32 + u32::from(value))
    }

    /// For tables by literal.
    fn index(self) -> usize {
        self.0 as usize
    }

    pub fn variable(self) -> usize {
        self.index() / 2
    }

    pub fn value(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn holds(self, model: &[bool]) -> bool {
        model[self.variable()] == self.value()
    }
}

impl std::ops::Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

pub struct OutOfBudget;

#[derive(Clone, Copy, Default)]
struct Cause {
    level: usize,
    /// The clause that has forced the variable, if one has.
    clause: usize,
}

/// Where a decision and all that it forces start.
#[derive(Clone, Copy)]
struct Level {
    on_trail: usize,
    in_preferences: usize,
}

#[derive(Clone)]
pub struct Solver {
    /// One literal for each variable, in the order of deciding.
    preferences: Vec<Literal>,
    clauses: Vec<Vec<Literal>>,
    /// For each literal, the clauses that have it as one of their first two.
    watches: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    /// For each assigned variable.
    causes: Vec<Cause>,
    trail: Vec<Literal>,
    propagated: usize,
    levels: Vec<Level>,
    contradictory: bool,
}

impl Solver {
    pub fn new(preferences: Vec<Literal>) -> Solver {
        let count = preferences.len();
        Solver {
            preferences,
            clauses: Vec::new(),
            watches: vec![Vec::new(); 2 * count],
            is_true: vec![false; 2 * count],
            causes: vec![Cause::default(); count],
            trail: Vec::new(),
            propagated: 0,
            levels: Vec::new(),
            contradictory: false,
        }
    }

    fn is(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    /// Demands that one of `literals` hold.
    pub fn add(&mut self, literals: &[Literal]) {
        self.back_to(0);
        let mut clause: Vec<Literal> = Vec::new();
        for &literal in literals {
            if self.is(literal) || clause.contains(&!literal) {
                return;
            } else if !self.is(!literal) && !clause.contains(&literal) {
                clause.push(literal);
            }
        }
        match clause[..] {
            [] => self.contradictory = true,
            [unit] => self.assign(unit, 0),
            _ => _ = self.attach(clause),
        }
    }

    fn attach(&mut self, clause: Vec<Literal>) -> usize {
        for literal in clause.iter().take(2) {
            self.watches[literal.index()].push(self.clauses.len());
        }
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    fn assign(&mut self, literal: Literal, clause: usize) {
        self.is_true[literal.index()] = true;
        self.causes[literal.variable()] = Cause { level: self.levels.len(), clause };
        self.trail.push(literal);
    }

    /// Undoes the levels above `level`, and returns where deciding goes on in the preferences.
    fn back_to(&mut self, level: usize) -> usize {
        let Some(&Level { on_trail, in_preferences }) = self.levels.get(level) else { return 0 };
        for literal in self.trail.drain(on_trail..) {
            self.is_true[literal.index()] = false;
        }
        self.levels.truncate(level);
        self.propagated = on_trail;
        in_preferences
    }

    /// Assigns what is forced. Returns a clause that has become false, if one has.
    fn propagate(&mut self, work: &mut usize) -> Option<usize> {
        while let Some(&assigned) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let falsified = !assigned;
            let mut conflict = None;
            let mut watching = std::mem::take(&mut self.watches[falsified.index()]);
            *work += 1 + watching.len();
            watching.retain(|&at| {
                let clause = &mut self.clauses[at];
                if clause[0] == falsified {
                    clause.swap(0, 1);
                }
                let other = clause[0];
                let is_true = |literal: Literal| self.is_true[literal.index()];
                if conflict.is_some() || is_true(other) {
                    return true;
                } else if let Some(free) = (2..clause.len()).find(|&k| !is_true(!clause[k])) {
                    clause.swap(1, free);
                    self.watches[clause[1].index()].push(at);
                    return false;
                }
                if is_true(!other) {
                    conflict = Some(at);
                } else {
                    self.assign(other, at);
                }
                true
            });
            self.watches[falsified.index()] = watching;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Resolves `conflict` until one literal of the last level is left. That one comes first, and the
    /// latest of the others second.
    fn learn(&self, conflict: usize) -> Vec<Literal> {
        let level = |literal: Literal| self.causes[literal.variable()].level;
        let mut seen = vec![false; self.causes.len()];
        let mut learnt = Vec::new();
        let mut clause = conflict;
        let mut open = 0;
        let mut at = self.trail.len();
        loop {
            for &literal in &self.clauses[clause] {
                if level(literal) > 0 && !std::mem::replace(&mut seen[literal.variable()], true) {
                    if level(literal) == self.levels.len() {
                        open += 1;
                    } else {
                        learnt.push(literal);
                    }
                }
            }
            at = self.trail[..at].iter().rposition(|literal| seen[literal.variable()]).unwrap_or(0);
            open -= 1;
            if open == 0 {
                break;
            }
            clause = self.causes[self.trail[at].variable()].clause;
        }
        learnt.insert(0, !self.trail[at]);
        if let Some(latest) = (1..learnt.len()).max_by_key(|&k| level(learnt[k])) {
            learnt.swap(1, latest);
        }
        learnt
    }

    /// A model, if there is one. The work is taken from `budget`.
    pub fn solve(&mut self, budget: &mut usize) -> Result<Option<Vec<bool>>, OutOfBudget> {
        self.back_to(0);
        let mut next = 0;
        while !self.contradictory {
            let mut work = 1;
            match self.propagate(&mut work) {
                Some(_) if self.levels.is_empty() => self.contradictory = true,
                Some(conflict) => {
                    let learnt = self.learn(conflict);
                    work += self.causes.len() / 8 + 10 * learnt.len();
                    next =
                        self.back_to(learnt.get(1).map_or(0, |second| self.causes[second.variable()].level));
                    let first = learnt[0];
                    let cause = if learnt.len() > 1 { self.attach(learnt) } else { 0 };
                    self.assign(first, cause);
                }
                None => match self.preferences.get(next) {
                    None => {
                        return Ok(Some(
                            (0..self.causes.len()).map(|v| self.is(Literal::new(v, true))).collect(),
                        ));
                    }
                    Some(&literal) if self.is(literal) || self.is(!literal) => next += 1,
                    Some(&literal) => {
                        self.levels.push(Level { on_trail: self.trail.len(), in_preferences: next });
                        self.assign(literal, 0);
                    }
                },
            }
            *budget = budget.checked_sub(work).ok_or(OutOfBudget)?;
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use occurscope_terms::random::Random;

    use super::*;

    #[test]
    fn it_finds_the_first_model_that_enumeration_does() {
        let mut random = Random::new(9);
        let mut satisfiable = 0;
        for _ in 0..500 {
            let mut literal = || Literal::new(random.below(9), random.below(2) == 0);
            let clauses: Vec<Vec<Literal>> =
                (0..40).map(|at| (0..if at < 3 { 2 } else { 3 }).map(|_| literal()).collect()).collect();
            let mut solver = Solver::new((0..9).map(|variable| Literal::new(variable, false)).collect());
            for clause in &clauses {
                solver.add(clause);
            }
            let mut models =
                (0..512).map(|bits| (0..9).map(|at| bits >> (8 - at) & 1 == 1).collect::<Vec<_>>());
            let first = models
                .find(|model| clauses.iter().all(|clause| clause.iter().any(|literal| literal.holds(model))));
            satisfiable += usize::from(first.is_some());
            assert_eq!(solver.solve(&mut 1_000_000).ok(), Some(first));
        }
        assert!((100..400).contains(&satisfiable));
    }
}
