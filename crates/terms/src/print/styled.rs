//! Writes the terms that have a [`Style`]: types and S-expressions.

use super::writer::{Place, Task, Writer};
use crate::{Name, Style, Term};

/// How tightly the forms of a type bind, on the scale of Prolog's priorities.
const ARROW: u16 = 990;
const SUM: u16 = 500;
const PRODUCT: u16 = 400;
const APPLICATION: u16 = 100;

fn priority(style: Style) -> u16 {
    match style {
        Style::Arrow => ARROW,
        Style::Sum => SUM,
        Style::Product => PRODUCT,
        Style::Prefix | Style::Applied | Style::Postfix => APPLICATION,
        _ => 0,
    }
}

impl Writer<'_> {
    /// `args` with `separator` between them, as far as there is room.
    fn joined(&self, args: &[Term], place: Place, separator: impl Fn() -> Vec<Task>) -> Vec<Task> {
        let mut tasks = Vec::new();
        for (at, &arg) in args.iter().enumerate() {
            if at > 0 {
                tasks.extend(separator());
            }
            if self.is_full(at) {
                tasks.push(Task::Text("…", place));
                break;
            }
            tasks.push(Task::Term(arg, place));
        }
        tasks
    }

    pub(super) fn styled(&mut self, term: Term, style: Style, place: Place) {
        let terms = self.printer.terms;
        let name = terms.name(term);
        let args = terms.args(term);
        let text = |text| vec![Task::Text(text, place)];
        let within = |priority| place.argument().binding(priority);
        let own = || vec![Task::Name(name, place)];
        let listed = || self.joined(args, place.argument(), || text(", "));
        let spaced = || self.joined(args, within(0), || text(" "));
        let infix = || {
            let sign = if name == Name::ARROW && self.printer.typeset { text("→") } else { own() };
            [text(" "), sign, text(" ")].into_iter().flatten().collect()
        };
        // Application to the left and to the right do not mix without brackets.
        let repeated = |arg: Term| {
            let (value, _) = self.resolve(arg, place);
            let is_alike = terms.style(terms.symbol(value)) == Some(style);
            vec![Task::Term(arg, within(if is_alike { APPLICATION } else { 0 }))]
        };
        let parts = match (style, args) {
            (Style::Square, _) => vec![own(), text("["), listed(), text("]")],
            (Style::Angle, _) => vec![own(), text("<"), listed(), text(">")],
            (Style::Lisp, _) => vec![text("("), own(), text(" "), spaced(), text(")")],
            (Style::List, _) => vec![text("["), listed(), text("]")],
            (Style::Tuple, _) => vec![text("("), listed(), text(")")],
            (Style::Cells, &[first, rest]) => {
                let items = vec![Task::Term(first, place.argument()), Task::Cells(rest, 1, place.argument())];
                vec![text("("), items, text(")")]
            }
            (Style::Applied, &[head, argument]) => {
                vec![repeated(head), text(" "), vec![Task::Term(argument, within(0))]]
            }
            (Style::Postfix, &[only]) => vec![repeated(only), text(" "), own()],
            (Style::Postfix, _) => vec![text("("), listed(), text(") "), own()],
            (Style::Arrow, &[from, to]) => {
                vec![vec![Task::Term(from, within(ARROW - 1))], infix(), vec![Task::Term(to, within(ARROW))]]
            }
            (Style::Product | Style::Sum, _) => vec![self.joined(args, within(priority(style) - 1), infix)],
            _ => vec![own(), text(" "), spaced()],
        };
        if priority(style) > place.priority {
            self.enclose("(", ")", place);
        }
        self.tasks.extend(parts.into_iter().flatten().rev());
    }

    /// The rest of an S-expression, after so many items.
    pub(super) fn cells(&mut self, rest: Term, items: usize, place: Place) {
        let terms = self.printer.terms;
        let (rest, place) = self.resolve(rest, place);
        let place = self.marked(place);
        match (terms.name(rest), terms.args(rest)) {
            (Name::NIL, []) => {}
            (Name::CONS, _) if self.is_full(items) => self.put(" …", None, place),
            (Name::CONS, &[item, rest]) => {
                self.put(" ", None, place);
                self.tasks.extend([Task::Cells(rest, items + 1, place), Task::Term(item, place)]);
            }
            _ => {
                self.put(" . ", None, place);
                self.tasks.push(Task::Term(rest, place));
            }
        }
    }
}
