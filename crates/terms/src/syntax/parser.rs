//! An operator-precedence parser from tokens to one term. Its stack is on the heap, so any depth reads.
//!
//! Like SWI-Prolog and unlike the standard, it lets an argument have any priority: `f(a -> b)` reads.

use super::{Fault, Span, Token, TokenKind};
use crate::{Fixity, Kind, Name, Term, Terms};

/// The position of a [`Spot`] in the list that parsing adds it to.
pub type SpotId = usize;

/// One occurrence of a subterm in the text.
#[derive(Clone, Debug)]
pub struct Spot {
    pub term: Term,
    pub span: Span,
    /// The same with the brackets around it, if it has any.
    pub bracketed: Span,
    /// That of the operator that it is written with, or 0.
    pub priority: u16,
    pub args: Vec<SpotId>,
}

/// Reads all of `tokens`, which come from `text` and must not be empty, as one term.
pub fn parse(text: &str, tokens: &[Token], terms: &mut Terms) -> Result<Term, Fault> {
    Parser::new(text, tokens, terms, None).run()
}

/// Like [`parse`], but appends every occurrence of a subterm to `spots`, the whole term last.
pub fn parse_located(
    text: &str,
    tokens: &[Token],
    terms: &mut Terms,
    spots: &mut Vec<Spot>,
) -> Result<Term, Fault> {
    Parser::new(text, tokens, terms, Some(spots)).run()
}

#[derive(Clone, Copy)]
struct Operand {
    term: Term,
    span: Span,
    priority: u16,
    spot: SpotId,
}

/// A construct that waits for operands.
#[derive(Clone, Copy, PartialEq)]
enum Construct {
    Operator(Name, u16),
    Arguments(Name),
    Brackets,
    Curly,
    List,
    ListTail,
}

#[derive(Clone, Copy)]
struct Frame {
    construct: Construct,
    /// The bracket or operator that opened it.
    opener: Span,
    start: Span,
    /// Where its operands begin on the operand stack.
    base: usize,
    /// The highest priority that its next operand may have.
    limit: u16,
    /// Whether `,` and `|` end that operand instead of being operators in it.
    in_sequence: bool,
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    terms: &'a mut Terms,
    spots: Option<&'a mut Vec<Spot>>,
    frames: Vec<Frame>,
    operands: Vec<Operand>,
    /// Reused, to spare each term an allocation.
    args: Vec<Term>,
}

impl<'a> Parser<'a> {
    fn new(
        text: &'a str,
        tokens: &'a [Token],
        terms: &'a mut Terms,
        spots: Option<&'a mut Vec<Spot>>,
    ) -> Self {
        Parser {
            text,
            tokens,
            at: 0,
            terms,
            spots,
            frames: Vec::new(),
            operands: Vec::new(),
            args: Vec::new(),
        }
    }

    fn run(mut self) -> Result<Term, Fault> {
        loop {
            while !self.operand()? {}
            while !self.continuation()? {
                if self.frames.is_empty() && self.at == self.tokens.len() {
                    return Ok(self.operands[0].term);
                }
            }
        }
    }

    fn peek(&self, ahead: usize) -> Option<Token> {
        self.tokens.get(self.at + ahead).copied()
    }

    fn eat(&mut self, punct: u8) -> bool {
        let found = self.peek(0).is_some_and(|token| token.kind == TokenKind::Punct(punct));
        if found {
            self.at += 1;
        }
        found
    }

    fn last_span(&self) -> Span {
        self.tokens[self.at - 1].span
    }

    fn opens_arguments(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|token| token.kind == TokenKind::Punct(b'(') && !token.after_space)
    }

    fn limit(&self) -> u16 {
        self.frames.last().map_or(1200, |frame| frame.limit)
    }

    fn in_sequence(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.in_sequence)
    }

    fn open(&mut self, construct: Construct, start: Span, base: usize, limit: u16) {
        let in_sequence = match construct {
            Construct::Operator(..) => self.in_sequence(),
            Construct::Brackets | Construct::Curly => false,
            _ => true,
        };
        self.frames.push(Frame { construct, opener: self.last_span(), start, base, limit, in_sequence });
    }

    /// Replaces the operands from `base` on with the term that has them as arguments.
    fn build(&mut self, name: Name, base: usize, start: Span, priority: u16) {
        let span = start.to(self.last_span());
        self.args.clear();
        self.args.extend(self.operands[base..].iter().map(|operand| operand.term));
        let term = self.terms.make(name, &self.args);
        let spot = self.spots.as_mut().map_or(0, |spots| {
            let args = self.operands[base..].iter().map(|arg| arg.spot).collect();
            spots.push(Spot { term, span, bracketed: span, priority, args });
            spots.len() - 1
        });
        self.operands.truncate(base);
        self.operands.push(Operand { term, span, priority, spot });
    }

    /// Reads the start of a term. Returns whether that was all of it.
    fn operand(&mut self) -> Result<bool, Fault> {
        let Some(token) = self.peek(0) else { return Err(self.missing_term()) };
        let base = self.operands.len();
        let bracket = match token.kind {
            TokenKind::Name(name) => {
                self.at += 1;
                return self.named(name, token.span);
            }
            TokenKind::Punct(bracket @ (b'(' | b'[' | b'{')) => bracket,
            _ => return Err(self.missing_term()),
        };
        self.at += 1;
        let construct = match bracket {
            b'[' if self.eat(b']') => return self.named(Name::NIL, token.span),
            b'{' if self.eat(b'}') => return self.named(Name::CURLY, token.span),
            b'[' => Construct::List,
            b'{' => Construct::Curly,
            _ => Construct::Brackets,
        };
        self.open(construct, token.span, base, 1200);
        Ok(false)
    }

    fn named(&mut self, mut name: Name, span: Span) -> Result<bool, Fault> {
        let base = self.operands.len();
        if self.opens_arguments(0) {
            if self.terms.name_kind(name) != Kind::Atom {
                let word = span.excerpt(self.text);
                let what =
                    if self.terms.name_kind(name) == Kind::Variable { "a variable" } else { "no name" };
                return Err(Fault::new(span, format!("{word} is {what}, so it cannot have arguments.")));
            }
            self.at += 1;
            self.open(Construct::Arguments(name), span, base, 1200);
            return Ok(false);
        }
        if name == Name::MINUS
            && let Some(negative) = self.negative_number()
        {
            self.at += 1;
            name = negative;
        } else if let Some(operator) = self.terms.operators.get(name, Fixity::Prefix)
            && self.operand_follows()
        {
            let limit = self.limit();
            self.open(
                Construct::Operator(name, operator.priority.min(limit)),
                span,
                base,
                operator.right.min(limit),
            );
            return Ok(false);
        }
        self.build(name, base, span, 0);
        Ok(true)
    }

    fn negative_number(&mut self) -> Option<Name> {
        let next = self.peek(0).filter(|next| !next.after_space)?;
        let TokenKind::Name(number) = next.kind else { return None };
        match (self.terms.name_kind(number), self.terms.text(number)) {
            (Kind::Integer, "0") => Some(number),
            (kind @ (Kind::Integer | Kind::Float), digits) => {
                Some(self.terms.intern(kind, &format!("-{digits}")))
            }
            _ => None,
        }
    }

    /// Whether a prefix operator has an operand, or is an atom as in `f(-)` and `- = x`.
    fn operand_follows(&self) -> bool {
        match self.peek(0).map(|token| token.kind) {
            Some(TokenKind::Name(name)) => {
                let is = |fixity| self.terms.operators.get(name, fixity).is_some();
                !is(Fixity::Infix) || is(Fixity::Prefix) || self.opens_arguments(1)
            }
            Some(TokenKind::Punct(punct)) => matches!(punct, b'(' | b'[' | b'{'),
            _ => false,
        }
    }

    /// After a whole operand: extends it or closes a construct. Returns whether an operand must follow.
    fn continuation(&mut self) -> Result<bool, Fault> {
        if matches!(
            self.frames.last(),
            Some(Frame { construct: Construct::Arguments(_) | Construct::List, .. })
        ) && self.eat(b',')
        {
            return Ok(true);
        }
        let limit = self.limit();
        let in_sequence = self.in_sequence();
        let base = self.operands.len() - 1;
        let left = self.operands[base];
        let name = self.peek(0).and_then(|token| match token.kind {
            TokenKind::Name(name) => Some(name),
            TokenKind::Punct(b',') if !in_sequence => Some(Name::COMMA),
            TokenKind::Punct(b'|') if !in_sequence => Some(Name::BAR),
            _ => None,
        });
        let Some(name) = name else { return self.close() };
        for fixity in [Fixity::Infix, Fixity::Postfix] {
            let Some(operator) = self.terms.operators.get(name, fixity) else { continue };
            if operator.priority <= limit && left.priority <= operator.left {
                self.at += 1;
                match fixity {
                    Fixity::Infix => self.open(
                        Construct::Operator(name, operator.priority),
                        left.span,
                        base,
                        operator.right,
                    ),
                    _ => self.build(name, base, left.span, operator.priority),
                }
                return Ok(fixity == Fixity::Infix);
            }
        }
        self.close()
    }

    fn close(&mut self) -> Result<bool, Fault> {
        let Some(frame) = self.frames.pop() else {
            return self.peek(0).map_or(Ok(false), |token| Err(self.unexpected(token, None)));
        };
        let Frame { construct, start, base, .. } = frame;
        match construct {
            Construct::Operator(name, priority) => self.build(name, base, start, priority),
            Construct::List if self.eat(b'|') => {
                self.frames.push(Frame { construct: Construct::ListTail, ..frame });
                return Ok(true);
            }
            Construct::Arguments(name) if self.eat(b')') => self.build(name, base, start, 0),
            Construct::Curly if self.eat(b'}') => self.build(Name::CURLY, base, start, 0),
            Construct::Brackets if self.eat(b')') => {
                let span = start.to(self.last_span());
                self.operands[base] = Operand { priority: 0, span, ..self.operands[base] };
                if let Some(spots) = &mut self.spots {
                    spots[self.operands[base].spot].bracketed = span;
                }
            }
            Construct::List | Construct::ListTail if self.eat(b']') => {
                if construct == Construct::List {
                    self.build(Name::NIL, self.operands.len(), self.last_span(), 0);
                }
                for item in (base..self.operands.len() - 1).rev() {
                    self.build(
                        Name::CONS,
                        item,
                        if item == base { start } else { self.operands[item].span },
                        0,
                    );
                }
            }
            _ => {
                return Err(match self.peek(0).filter(|token| token.kind != TokenKind::End) {
                    Some(token) => self.unexpected(token, Some(frame)),
                    None => Fault::bracket(self.text, Some(frame.opener), None),
                });
            }
        }
        Ok(false)
    }

    fn missing_term(&self) -> Fault {
        let (span, side) =
            self.peek(0).map_or_else(|| (self.last_span(), "after"), |next| (next.span, "before"));
        let empty_arguments = self.at > 1
            && self.tokens[self.at - 1].kind == TokenKind::Punct(b'(')
            && self.peek(0).is_some_and(|next| next.kind == TokenKind::Punct(b')'));
        if empty_arguments {
            return Fault::new(self.last_span().to(span), "These brackets are empty. A constant needs none.");
        }
        Fault::new(span, format!("A term is missing {side} “{}”.", span.excerpt(self.text)))
    }

    fn unexpected(&self, token: Token, frame: Option<Frame>) -> Fault {
        let word = token.span.excerpt(self.text);
        let message = match (token.kind, frame) {
            (TokenKind::Punct(b')' | b']' | b'}'), _) => {
                return Fault::bracket(self.text, frame.map(|frame| frame.opener), Some(token.span));
            }
            (TokenKind::Punct(b',' | b'|'), Some(Frame { construct: Construct::ListTail, .. })) => {
                "Only one term, the tail, may follow the | of a list.".to_owned()
            }
            (TokenKind::Punct(b'|'), _) => "A | belongs in a list, as in [H|T].".to_owned(),
            (TokenKind::Punct(b'('), _) if token.after_space => {
                "A comma or an operator is missing before this (. Arguments follow their \
                    name without a space."
                    .to_owned()
            }
            (TokenKind::End, _) => "This full stop is in the middle of a term.".to_owned(),
            (TokenKind::Name(name), _) if self.terms.operators.get(name, Fixity::Infix).is_some() => {
                format!("It is unclear what “{word}” applies to. Add brackets.")
            }
            _ => format!("A comma or an operator is missing before “{word}”."),
        };
        Fault::new(token.span, message)
    }
}
