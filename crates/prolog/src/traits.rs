//! [`Traits`]: what is declared of a built-in predicate beside its code.

/// How a built-in bears on unification.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    /// Arranges other goals.
    Control,
    /// Binds nothing and has no positions.
    Inert,
    /// Never succeeds.
    Stop,
    /// Binds nothing; its positions are inputs.
    Test,
    /// Unifies only with ground terms, and succeeds only with all its arguments ground.
    Grounding,
    /// Unifies as its clauses do: those of its model, or else its own.
    Clauses,
    /// May unify in ways that the conditions do not model.
    #[default]
    Opaque,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    pub role: Role,
    /// It means the same whenever it is selected.
    pub is_pure: bool,
    /// A program must not define it. Otherwise the program's own definition wins.
    pub is_fixed: bool,
    /// Its clauses appear in the SLD-tree. Otherwise it is one step there.
    pub is_shown: bool,
    /// What it does outlasts the query, so a directive that may reach it has to be run.
    pub is_lasting: bool,
    /// If set, it is known to do what SWI-Prolog's does only if all arguments but so many last ones are ground.
    pub open_results: Option<usize>,
    /// Only the library can call it.
    pub is_private: bool,
}

impl Traits {
    /// Those of `args` that have to be ground for that.
    pub fn assumed_ground<T>(self, args: &[T]) -> &[T] {
        self.open_results.map_or(&[], |results| &args[..args.len() - results])
    }

    /// With what one word of a declaration in the library says, if it is such a word.
    pub fn with(self, word: &str) -> Option<Traits> {
        let role = |role| Traits { role, ..self };
        Some(match word {
            "control" => role(Role::Control),
            "test" => role(Role::Test),
            "grounding" => role(Role::Grounding),
            "clauses" => role(Role::Clauses),
            "opaque" => role(Role::Opaque),
            "pure" => Traits { is_pure: true, ..self },
            "fixed" => Traits { is_fixed: true, ..self },
            "shown" => Traits { is_shown: true, ..self },
            "lasting" => Traits { is_lasting: true, ..self },
            "ground_arguments" => Traits { open_results: Some(0), ..self },
            "ground_inputs" => Traits { open_results: Some(1), ..self },
            _ => return None,
        })
    }
}
