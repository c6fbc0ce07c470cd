//! Directives that declare: operators, modes and dynamic predicates.

use occurscope_prolog_results::ArgumentMode;
use occurscope_terms::syntax::{Fault, SpotId};
use occurscope_terms::{Kind, Name, Symbol};

use super::program::Program;

fn natural(program: &Program, spot: SpotId) -> Option<u16> {
    let terms = &program.terms;
    let term = program.term(spot);
    terms.text(terms.name(term)).parse().ok().filter(|_| terms.kind(term) == Kind::Integer)
}

pub fn operator(
    program: &mut Program,
    priority: SpotId,
    specifier: SpotId,
    names: SpotId,
) -> Result<(), Fault> {
    let Some(level) = natural(program, priority).filter(|&level| level <= 1200) else {
        return Err(program.fault(priority, "An operator's priority is a number from 0 to 1200."));
    };
    let kind = program.atom(specifier).to_owned();
    for spot in program.items(names) {
        let name = program.terms.name(program.term(spot));
        if !matches!(program.parts(spot), (text, []) if !text.is_empty()) || name == Name::COMMA {
            return Err(program.fault(spot, "Only an atom other than the comma can be made an operator."));
        } else if !program.terms.operators.declare(level, &kind, name) {
            return Err(
                program.fault(specifier, "An operator's type is one of xfx, xfy, yfx, fy, fx, xf and yf.")
            );
        }
    }
    Ok(())
}

pub fn modes(program: &mut Program, list: SpotId) -> Result<(), Fault> {
    for item in program.items(list) {
        let mode = |&arg: &usize| {
            let fault = || program.fault(arg, "A mode is + for input, - for output or ? for neutral.");
            ArgumentMode::from_sign(program.atom(arg)).ok_or_else(fault)
        };
        let modes = program.args(item).iter().map(mode).collect::<Result<_, _>>()?;
        program.modes.insert(program.terms.symbol(program.term(item)), modes);
    }
    Ok(())
}

/// The predicate that `name/arity` or `name//arity` means.
pub fn indicated(program: &Program, indicator: SpotId) -> Option<Symbol> {
    let (slash @ ("/" | "//"), &[name, arity]) = program.parts(indicator) else { return None };
    let arity = u32::from(natural(program, arity)?) + if slash == "//" { 2 } else { 0 };
    Some(Symbol { name: program.terms.name(program.term(name)), arity })
}

pub fn dynamic(program: &mut Program, list: SpotId) -> Result<(), Fault> {
    for item in program.items(list) {
        let fault = || program.fault(item, "Name a predicate with its arity, as in p/2.");
        let symbol = indicated(program, item).ok_or_else(fault)?;
        if program.database.is_fixed(symbol) {
            return Err(program.fault(item, "A built-in predicate cannot be made dynamic."));
        }
        program.define(symbol);
        program.database.own.entry(symbol).or_default().is_dynamic = true;
    }
    Ok(())
}
