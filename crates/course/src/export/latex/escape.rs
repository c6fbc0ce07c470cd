//! Users' text in LaTeX. No input can make a command: all but letters and digits is mapped.

use occurscope_terms::{Part, Phrase, Term, Terms};

/// The math-mode forms of α to ω and of Α to Ω; those that look Latin have no command.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu
    \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str =
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P S \Sigma T \Upsilon \Phi X \Psi \Omega";

/// The letters beyond Latin-1 that pdflatex sets without a package.
const ACCENTED: &str = "ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽž";

/// One character for math mode.
fn character(c: char) -> String {
    let greek = |names: &str, first: char| {
        names.split_whitespace().nth(c as usize - first as usize).unwrap_or("?").to_owned()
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
        '↦' => r"\mapsto ".to_owned(),
        '≐' => r"\doteq ".to_owned(),
        '⁻' => "{}^-".to_owned(),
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
pub fn term(terms: &Terms, term: Term, limit: usize) -> String {
    let pieces = terms.printer().folded(limit).pieces(term);
    let set = pieces.iter().map(|piece| {
        let body: String = piece.text.replace("->", "→").chars().map(character).collect();
        format!(r"\{}{{{body}}}", if piece.variable.is_some() { "mathit" } else { "mathrm" })
    });
    set.collect()
}

/// For math mode, with its words as signs.
pub fn formula(terms: &Terms, phrase: &Phrase, limit: usize) -> String {
    let signs = |text: &str| format!(r"\mathrm{{{}}}", text.chars().map(character).collect::<String>());
    let parts = phrase.parts.iter().map(|part| match part {
        // Math mode puts its own space around a relation.
        Part::Words(words) if words.trim().is_empty() => String::new(),
        Part::Words(words) if words.trim().chars().count() <= 2 => {
            format!(" {} ", words.trim().chars().map(character).collect::<String>().trim_end())
        }
        Part::Words(words) => signs(words),
        Part::Term(inner) => term(terms, *inner, limit),
        Part::Symbol(symbol) => signs(&terms.brief().symbol(*symbol)),
    });
    parts.collect()
}

/// For text mode.
pub fn prose(text: &str) -> String {
    let one = |c: char| match c {
        '_' | '%' | '$' | '#' | '&' => format!(r"\{c}"),
        '\'' | '’' | '‘' => "'".to_owned(),
        '“' => "``".to_owned(),
        '”' => "''".to_owned(),
        '–' => "--".to_owned(),
        '—' => "---".to_owned(),
        // After a command, a bracket or a star would be read as a part of it.
        '[' | ']' | '*' => format!("{{{c}}}"),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.to_string(),
        _ if ACCENTED.contains(c) => c.to_string(),
        _ if c.is_whitespace() => " ".to_owned(),
        _ if c.is_ascii_alphanumeric() || ".,:;!?()-/+=@".contains(c) => c.to_string(),
        _ => format!("${}$", character(c)),
    };
    text.chars().map(one).collect::<String>()
}

/// For text mode, with its terms as formulas.
pub fn sentence(terms: &Terms, phrase: &Phrase) -> String {
    let parts = phrase.parts.iter().map(|part| match part {
        Part::Words(words) => prose(words),
        _ => format!("${}$", formula(terms, &Phrase { parts: vec![part.clone()] }, 24)),
    });
    parts.collect()
}
