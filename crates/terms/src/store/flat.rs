//! A store as flat lists, so that it can be sent to another thread. Every handle keeps its meaning there.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Kind, Name, Symbol, Term, Terms};
use crate::{Operators, Style};

/// The tables for looking up are left out, and are built again on arrival.
#[derive(Serialize, Deserialize)]
struct Flat {
    names: Vec<(Kind, String)>,
    /// Of each term, oldest first.
    symbols: Vec<Symbol>,
    /// Those of all terms, in the same order.
    arguments: Vec<Term>,
    spellings: Vec<(Name, String)>,
    styles: Vec<(Symbol, Style)>,
    operators: Operators,
}

impl Serialize for Terms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let flat = Flat {
            names: self
                .names
                .iter()
                .map(|name| (name.kind, self.text[name.bytes.clone()].to_owned()))
                .collect(),
            symbols: self.nodes.iter().map(|node| node.symbol).collect(),
            arguments: self.arguments.clone(),
            spellings: self.spellings.clone().into_iter().collect(),
            styles: self.styles.clone().into_iter().collect(),
            operators: self.operators.clone(),
        };
        flat.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Terms {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Terms, D::Error> {
        let Flat { names, symbols, arguments, spellings, styles, operators } =
            Flat::deserialize(deserializer)?;
        let mut terms = Terms { operators, ..Terms::default() };
        terms.spellings.extend(spellings);
        terms.styles.extend(styles);
        // Handles are given out in order, so the same calls give the same handles.
        for (kind, text) in names {
            terms.intern(kind, &text);
        }
        let mut rest = &arguments[..];
        for Symbol { name, arity } in symbols {
            let (own, others) = rest.split_at(arity as usize);
            terms.make(name, own);
            rest = others;
        }
        Ok(terms)
    }
}

#[cfg(test)]
mod tests {
    use occurscope_testing::cases;

    use super::*;
    use crate::syntax::Problem;

    #[test]
    fn a_store_that_is_sent_prints_and_interns_as_before() {
        for (text, _) in cases("notations").into_iter().chain(cases("pasted")) {
            let Ok(Problem { terms, .. }) = Problem::read(&text, None) else { continue };
            let mut sent: Terms = serde_json::from_str(&serde_json::to_string(&terms).unwrap()).unwrap();
            for term in terms.all() {
                assert_eq!(sent.printer().term(term), terms.printer().term(term), "{text}");
                assert_eq!(sent.make(terms.name(term), terms.args(term)), term, "{text}");
            }
            assert_eq!(sent.len(), terms.len());
        }
    }
}
