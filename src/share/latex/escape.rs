//! A run as a LaTeX document that pdflatex compiles with no packages.

use super::conclusion::Conclusion;
use super::trace::{MAX_ITEMS, MAX_SYMBOLS};
use crate::runs::Run;
use crate::term::{Term, Terms};
use crate::unify::{Algorithm, Ending, Rules, Unifier};

/// The math-mode forms of α to ω and of Α to Ω; those that look Latin have no command.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str =
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P S \Sigma T \Upsilon \Phi X \Psi \Omega";

/// One character for math mode. No input can make a command: all but letters and digits is mapped.
fn character(c: char) -> String {
    let greek = |names: &str, first: char| {
        names.split(' ').nth(c as usize - first as usize).unwrap_or("?").to_owned()
    };
    match c {
        ',' => r",\allowbreak ".to_owned(),
        ' ' => r"\,".to_owned(),
        '_' | '%' | '$' | '#' | '&' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\backslash ".to_owned(),
        '\'' | '"' | '`' | '^' | '~' => {
            format!(r"\mbox{{\ttfamily\char{}}}", if c == '\'' { 13 } else { c as u32 })
        }
        '…' => r"\ldots ".to_owned(),
        '→' | '⟶' => r"\to ".to_owned(),
        '×' => r"\times ".to_owned(),
        '·' | '⋅' => r"\cdot ".to_owned(),
        '′' | '’' => r"{}^{\prime}".to_owned(),
        '₀'..='₉' => format!("{{}}_{}", c as u32 - '₀' as u32),
        'α'..='ω' => greek(GREEK, 'α') + " ",
        'Α'..='Ω' => greek(CAPITAL_GREEK, 'Α') + " ",
        'À'..='ÿ' if !"ÐÞðþ".contains(c) => format!(r"\mbox{{{c}}}"),
        _ if c.is_ascii_graphic() => c.to_string(),
        _ => format!(r"\langle U{{+}}{:04X}\rangle ", c as u32),
    }
}

/// `term` for math mode, folded beyond `limit` symbols.
fn term(terms: &Terms, term: Term, limit: usize) -> String {
    let pieces = terms.printer().folded(limit).pieces(term);
    let set = pieces.iter().map(|piece| {
        let body: String = piece.text.replace("->", "→").chars().map(character).collect();
        format!(r"\{}{{{body}}}", if piece.variable.is_some() { "mathit" } else { "mathrm" })
    });
    set.collect()
}

/// The first items between braces, for math mode.
fn set(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > MAX_ITEMS).then(|| r"\ldots".to_owned());
    let shown: Vec<String> = items.take(MAX_ITEMS).chain(more).collect();
    format!(r"\{{{}\}}", shown.join(",\\;\\allowbreak\n    "))
}

fn substitution(terms: &Terms, unifier: &Unifier) -> String {
    let side = |side| term(terms, side, Unifier::SMALL);
    set(unifier
        .bindings
        .iter()
        .map(|binding| format!(r"{} \mapsto {}", side(binding.left), side(binding.right))))
}

/// Each set of `run` on a line, with the selected equation underlined, and then the mgu if it found one.
pub fn latex(terms: &mut Terms, run: &Run) -> String {
    let mut out =
        String::from("\\documentclass{article}\n\\begin{document}\n\\begin{itemize}\\raggedright\n");
    for (done, frame) in run.frames.iter().enumerate().filter(|(_, frame)| frame.state.failure.is_none()) {
        let next = run.frames.get(done + 1).and_then(|next| Some(next.change.as_ref()?.chosen));
        let side = |side| term(terms, side, MAX_SYMBOLS);
        let equations = frame.state.equations.iter().enumerate().map(|(at, equation)| {
            let text = format!(r"{} \doteq {}", side(equation.left), side(equation.right));
            if next.is_some_and(|next| next.selection.at == at) {
                format!(r"\underline{{{text}}}")
            } else {
                text
            }
        });
        let set = set(equations);
        let action = next.map(|next| format!(r"\hfill ({}) {}", next.action.number(), next.action.name()));
        out += &format!("  \\item[$E_{{{done}}}$] ${set}$ {}\n", action.unwrap_or_default());
    }
    let last = &run.last().state;
    out += match last.ending(terms) {
        Some(Ending::Solved) if last.rules == Rules::Minus => "  \\item[] This is a semi-solved form.\n",
        Some(Ending::Solved) => "  \\item[] This is a solved form.\n",
        Some(Ending::Clash) => "  \\item[] The run fails with a clash.\n",
        Some(_) => "  \\item[] The run fails with the occur-check.\n",
        None => "",
    };
    if let Some(conclusion @ Conclusion::Unifiable(unifier)) = &Conclusion::of(terms, last) {
        out += &format!("  \\item[] {}: ${}$\n", conclusion.lead(), substitution(terms, unifier));
    }
    out + "\\end{itemize}\n\\end{document}\n"
}
