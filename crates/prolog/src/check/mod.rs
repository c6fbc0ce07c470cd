//! [`assess`]: which sufficient conditions a program meets, under which modings, and what follows.

mod demands;
mod inspect;
mod outline;
mod sat;
mod search;

use occurscope_prolog_results::{Assessment, Condition, Count, Finding, Inspection, PredicateModes, Scope};
use occurscope_terms::Symbol;

use super::Program;
use demands::{Demands, Layer};
use inspect::{Inspector, moding};
use outline::Outline;
use sat::Literal;
use search::{Found, Search};

/// What the user's modes say about the positions of `outline`.
fn declared(program: &Program, outline: &Outline, layer: Layer) -> Vec<Literal> {
    let fixed = outline
        .own()
        .filter_map(|predicate| Some(predicate.positions().zip(program.modes.get(&predicate.symbol)?)));
    fixed.flatten().flat_map(|(position, &mode)| layer.fixing(position, mode)).collect()
}

/// `None` if the program is too large.
fn search<'a>(program: &Program, outline: &'a Outline, condition: Condition) -> Option<Search<'a>> {
    if outline.too_large {
        return None;
    }
    Some(Search::new(outline, Demands::of(program, outline, condition)?, condition))
}

fn finding(program: &Program, outline: &Outline, condition: Condition) -> Finding {
    let undecided = Finding {
        condition,
        holds: None,
        scope: None,
        moding: Vec::new(),
        second: Vec::new(),
        as_declared: None,
        count: Count { modings: 0, is_complete: false },
    };
    let Some(search) = search(program, outline, condition) else { return undecided };
    let Ok(free) = search.best(&[]) else { return undecided };
    let facts = declared(program, outline, Layer::of(condition));
    let fixed = if facts.is_empty() { None } else { search.best(&facts).ok() };
    let as_declared = fixed.as_ref().map(Option::is_some);

    // The user's modes are shown unless they cost the guarantee under Prolog's rule.
    let costs_nothing = |fixed: &Found| {
        fixed.scope > Scope::Compatible || free.as_ref().is_some_and(|free| free.scope == fixed.scope)
    };
    let Some(Found { model, scope }) = fixed.flatten().filter(costs_nothing).or(free) else {
        return Finding {
            holds: Some(false),
            count: Count { modings: 0, is_complete: true },
            as_declared,
            ..undecided
        };
    };
    let moding = |layer| moding(program, outline, layer, &model);
    Finding {
        condition,
        holds: Some(true),
        // Cut and negation have their meaning under Prolog's rule alone.
        scope: Some(if outline.has_control { scope.min(Scope::Prolog) } else { scope }),
        moding: moding(Layer::of(condition)),
        second: if condition == Condition::WeaklyTidy { moding(Layer::Second) } else { Vec::new() },
        as_declared,
        count: search.count(),
    }
}

fn inspection(program: &Program, outline: &Outline, condition: Condition) -> Option<Inspection> {
    let search = search(program, outline, condition)?;
    let facts = declared(program, outline, Layer::of(condition));
    let model = match search.best(&facts) {
        Ok(Some(found)) => found.model,
        _ => search.nearest(&facts),
    };
    Some(Inspector { program, search: &search, model: &model }.inspection(!facts.is_empty()))
}

/// Checks the part of `program` that its query reaches, or all of it if it has none. `inspected` is the
/// condition to show in detail; by default, the best one.
pub fn assess(program: &mut Program, inspected: Option<Condition>) -> Assessment {
    let outline = Outline::of(program);
    let mut assessment = Assessment {
        findings: Condition::ALL.map(|condition| finding(program, &outline, condition)).into(),
        obstacles: outline.obstacles.clone(),
        impure: outline.impure.clone(),
        inspection: None,
        has_query: program.has_query(),
    };
    let holding = || assessment.findings.iter().find(|finding| finding.scope > Some(Scope::Compatible));
    let best = assessment.best().or_else(holding).map_or(Condition::Tidy, |best| best.condition);
    assessment.inspection = inspection(program, &outline, inspected.unwrap_or(best));
    assessment
}

/// What a run needs to know to follow another selection rule than Prolog's.
pub struct SelectionFacts {
    /// The first goal whose meaning depends on when it is selected.
    pub impure: Option<String>,
    /// Of each predicate that is reached. They are as the user fixed them, or else with as few inputs as make
    /// the heads weakly linear, well-3-moded if possible.
    pub modes: Vec<(Symbol, PredicateModes)>,
}

impl SelectionFacts {
    pub fn of(program: &mut Program) -> SelectionFacts {
        let outline = Outline::of(program);
        let facts = declared(program, &outline, Layer::Three);
        let found = [Condition::Well3Moded, Condition::WeaklyLinear].into_iter().find_map(|condition| {
            let search = Search::new(&outline, Demands::of(program, &outline, condition)?, condition);
            let found = search.best(&facts).ok().flatten().map(|found| found.model);
            found.or_else(|| (condition == Condition::WeaklyLinear).then(|| search.nearest(&facts)))
        });
        let modes = found.map(|model| moding(program, &outline, Layer::Three, &model)).unwrap_or_default();
        let symbols = outline.own().map(|predicate| predicate.symbol).filter(|symbol| symbol.arity > 0);
        let unseen = (outline.too_large || !outline.obstacles.is_empty())
            .then(|| "a goal that may be impure".to_owned());
        SelectionFacts { impure: outline.impure.clone().or(unseen), modes: symbols.zip(modes).collect() }
    }
}
