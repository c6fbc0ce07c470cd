//! [`Writer`] writes one term. Its stack of tasks is on the heap, so any depth prints.

use super::{Piece, Printer};
use crate::chars::{is_alphanumeric, is_graphic, is_symbol};
use crate::{Fixity, Kind, Name, Operator, Term};

/// How much of a folded term shows: levels, and items of a list or arguments.
const FOLD_DEPTH: u32 = 12;
const FOLD_ITEMS: usize = 10;

/// Where a term stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub priority: u16,
    depth: u32,
    substituted: bool,
    /// The argument of the whole term that it lies in, if those are marked.
    within: Option<usize>,
    /// Next to an operator, where an atom that is itself an operator needs brackets.
    operand: bool,
    /// Outside every bracket of an equation's side, where `,` `;` and `=` would end it but `->` may stand.
    exposed: bool,
}

impl Place {
    /// A whole goal or clause.
    pub const GOAL: Place =
        Place { priority: 1200, depth: 0, substituted: false, within: None, operand: false, exposed: false };
    /// A whole side of an equation.
    pub const SIDE: Place = Place { operand: true, exposed: true, ..Place::GOAL };

    pub fn argument(self) -> Place {
        Place { priority: 999, depth: self.depth + 1, operand: false, exposed: false, ..self }
    }

    /// Where a term needs brackets if it binds more loosely than `priority`.
    pub fn binding(self, priority: u16) -> Place {
        Place { priority, ..self }
    }

    fn operand(self, priority: u16) -> Place {
        Place { priority, depth: self.depth + 1, operand: true, ..self }
    }
}

pub(super) enum Task {
    Term(Term, Place),
    /// The arguments of a term from this one on.
    Arguments(Term, usize, Place),
    /// A list's tail after so many items.
    Tail(Term, usize, Place),
    Operator(Name, Operator, Place),
    Text(&'static str, Place),
    Name(Name, Place),
    /// What is left of an S-expression after so many items.
    Cells(Term, usize, Place),
}

pub(super) struct Writer<'a> {
    pub printer: Printer<'a>,
    pub tasks: Vec<Task>,
    pub text: String,
    pub pieces: Option<Vec<Piece>>,
    /// Symbols that may still be written.
    room: usize,
    folding: bool,
    after_prefix: bool,
    /// The arguments of the whole term that were begun.
    arguments: usize,
}

impl<'a> Writer<'a> {
    pub fn of_text(printer: Printer<'a>) -> Writer<'a> {
        Writer {
            printer,
            tasks: Vec::new(),
            text: String::new(),
            pieces: None,
            room: 0,
            folding: false,
            after_prefix: false,
            arguments: 0,
        }
    }

    /// One that cuts its text into pieces too.
    pub fn of_pieces(printer: Printer<'a>) -> Writer<'a> {
        Writer { pieces: Some(Vec::new()), ..Writer::of_text(printer) }
    }

    pub fn with(mut self, term: Term, place: Place) -> Writer<'a> {
        self.whole(term, place);
        self
    }

    pub fn whole(&mut self, term: Term, place: Place) {
        let Printer { terms, limit, binding, .. } = self.printer;
        let size = terms.size(term) as usize;
        let growth = binding.map_or(1, |binding| terms.size(binding.right));
        self.room = limit.filter(|&limit| size.saturating_mul(growth as usize) > limit).unwrap_or(usize::MAX);
        self.folding = size > self.room;
        self.term(term, place);
        while let Some(task) = self.tasks.pop() {
            self.perform(task);
        }
    }

    /// Whether `next`, written right after the text so far, would be read as a part of its last token.
    fn would_fuse(&self, next: char) -> bool {
        let Some(last) = self.text.chars().next_back() else { return false };
        let is_sign = if self.printer.terms.is_of_program { is_symbol } else { is_graphic };
        (is_alphanumeric(last) && (is_alphanumeric(next) || next == '\''))
            || (is_sign(last) && is_sign(next))
            || (last == '\'' && next == '\'')
            || (self.after_prefix && (next == '(' || next.is_ascii_digit()))
    }

    /// Appends `text`, after a space if it needs one.
    pub fn put(&mut self, text: &str, variable: Option<Term>, place: Place) {
        if text.starts_with(|next| self.would_fuse(next)) {
            self.append(" ", None, place);
        }
        self.after_prefix = false;
        self.append(text, variable, place);
    }

    fn append(&mut self, text: &str, variable: Option<Term>, place: Place) {
        let Place { substituted, within: argument, .. } = place;
        self.text.push_str(text);
        let Some(pieces) = &mut self.pieces else { return };
        match pieces.last_mut() {
            Some(last)
                if variable.or(last.variable).is_none()
                    && last.substituted == substituted
                    && last.argument == argument =>
            {
                last.text.push_str(text);
            }
            _ => pieces.push(Piece { text: text.to_owned(), variable, substituted, argument }),
        }
    }

    fn comma(&mut self, place: Place) {
        self.put(if self.printer.airy { ", " } else { "," }, None, place);
    }

    pub fn resolve(&self, term: Term, place: Place) -> (Term, Place) {
        match self.printer.binding {
            Some(binding) if binding.left == term => (binding.right, Place { substituted: true, ..place }),
            _ => (term, place),
        }
    }

    /// `place`, marked as the next argument if it is one of the whole term.
    pub fn marked(&mut self, place: Place) -> Place {
        if !self.printer.marks_arguments || place.depth != 1 || place.within.is_some() {
            return place;
        }
        self.arguments += 1;
        Place { within: Some(self.arguments - 1), ..place }
    }

    pub fn is_full(&self, items: usize) -> bool {
        self.room == 0 || (self.folding && items >= FOLD_ITEMS)
    }

    fn perform(&mut self, task: Task) {
        let terms = self.printer.terms;
        match task {
            Task::Term(term, place) => self.term(term, place),
            // The brackets of `Vec<Vec<T>>` do not fuse.
            Task::Text(">", place) => self.append(">", None, place),
            Task::Text(text, place) => self.put(text, None, place),
            Task::Name(name, place) => self.put(&self.printer.name(name), None, place),
            Task::Cells(rest, items, place) => self.cells(rest, items, place),
            Task::Arguments(term, at, place) => {
                let Some(&arg) = terms.args(term).get(at) else { return };
                if at > 0 {
                    self.comma(place);
                }
                if self.is_full(at) {
                    return self.put("…", None, place);
                }
                if at + 1 < terms.args(term).len() {
                    self.tasks.push(Task::Arguments(term, at + 1, place));
                }
                self.term(arg, place);
            }
            Task::Tail(tail, items, place) => self.tail(tail, items, place),
            Task::Operator(Name::COMMA, _, place) => self.comma(place),
            Task::Operator(name, operator, place) => {
                let text = match name {
                    Name::BAR => "|".into(),
                    Name::ARROW if self.printer.typeset => "→".into(),
                    _ => self.printer.name(name),
                };
                let wordy = text.starts_with(|c: char| is_alphanumeric(c) || c == '\'');
                if wordy || (self.printer.airy && operator.priority >= 700) {
                    self.put(&format!(" {text} "), None, place);
                } else {
                    self.put(&text, None, place);
                }
            }
        }
    }

    fn tail(&mut self, tail: Term, items: usize, place: Place) {
        let terms = self.printer.terms;
        let (tail, place) = self.resolve(tail, place);
        let place = self.marked(place);
        match (terms.name(tail), terms.args(tail)) {
            (Name::NIL, []) => {}
            (Name::CONS, &[item, rest]) => {
                self.comma(place);
                if self.is_full(items) {
                    return self.put("…", None, place);
                }
                self.tasks.push(Task::Tail(rest, items + 1, place));
                self.tasks.push(Task::Term(item, place));
            }
            _ => {
                self.put("|", None, place);
                self.tasks.push(Task::Term(tail, place));
            }
        }
    }

    pub fn enclose(&mut self, open: &str, close: &'static str, place: Place) {
        self.put(open, None, place);
        self.tasks.push(Task::Text(close, place));
    }

    fn term(&mut self, term: Term, place: Place) {
        let terms = self.printer.terms;
        let (term, place) = self.resolve(term, place);
        let place = self.marked(place);
        let name = terms.name(term);
        let args = terms.args(term);
        if !args.is_empty() && (self.room == 0 || (self.folding && place.depth >= FOLD_DEPTH)) {
            return self.put("…", None, place);
        }
        self.room = self.room.saturating_sub(1);
        if let Some(style) = terms.style(terms.symbol(term)) {
            return self.styled(term, style, place);
        }
        match (name, args) {
            (_, []) => {
                if place.operand && terms.operators.contains(name) {
                    self.enclose("(", ")", place);
                }
                self.put(&self.printer.name(name), terms.is_variable(term).then_some(term), place);
            }
            (Name::CONS, &[item, rest]) => {
                self.enclose("[", "]", place);
                let inside = place.argument();
                self.tasks.push(Task::Tail(rest, 1, inside));
                self.tasks.push(Task::Term(item, inside));
            }
            (Name::CURLY, &[body]) => {
                self.enclose("{", "}", place);
                self.tasks.push(Task::Term(body, Place { priority: 1200, ..place.argument() }));
            }
            _ => match self.operator_of(term) {
                Some((fixity, operator)) => self.operation(term, fixity, operator, place),
                None => {
                    self.put(&self.printer.name(name), None, place);
                    self.enclose("(", ")", place);
                    self.tasks.push(Task::Arguments(term, 0, place.argument()));
                }
            },
        }
    }

    /// The operator that `term` is written with, if any.
    fn operator_of(&self, term: Term) -> Option<(Fixity, Operator)> {
        let terms = self.printer.terms;
        let get = |term, fixity| terms.operators.get(terms.name(term), fixity).map(|found| (fixity, found));
        let any = |term| match terms.args(term).len() {
            1 => get(term, Fixity::Prefix).or(get(term, Fixity::Postfix)),
            2 => get(term, Fixity::Infix),
            _ => None,
        };
        // `-(1)` is no number, and `-(a+b)` is shorter than `- (a+b)`.
        any(term).filter(|&(fixity, operator)| {
            let (operand, _) = self.resolve(terms.args(term)[0], Place::GOAL);
            fixity != Fixity::Prefix
                || !(matches!(terms.kind(operand), Kind::Integer | Kind::Float)
                    || any(operand).is_some_and(|(_, inner)| inner.priority > operator.right)
                    || (terms.args(operand).is_empty() && terms.operators.contains(terms.name(operand))))
        })
    }

    fn operation(&mut self, term: Term, fixity: Fixity, operator: Operator, mut place: Place) {
        let name = self.printer.terms.name(term);
        let args = self.printer.terms.args(term);
        let ends_side = place.exposed && operator.priority >= 700 && name != Name::ARROW;
        if operator.priority > place.priority || ends_side {
            self.enclose("(", ")", place);
            place.exposed = false;
        }
        if fixity != Fixity::Postfix {
            self.tasks.push(Task::Term(args[args.len() - 1], place.operand(operator.right)));
        }
        if fixity == Fixity::Prefix {
            self.put(&self.printer.name(name), None, place);
            self.after_prefix = true;
        } else {
            self.tasks.push(Task::Operator(name, operator, place));
            self.tasks.push(Task::Term(args[0], place.operand(operator.left)));
        }
    }
}
