//! Grammar rules, translated to clauses in the standard way.

use occurscope_terms::syntax::{Fault, Lexer, Span, SpotId};
use occurscope_terms::{Kind, Name};

use super::program::Program;

struct Translator<'a, 'b> {
    program: &'a mut Program,
    lexer: &'a mut Lexer<'b>,
}

/// The head and body of the clause for `head --> body`.
pub fn translate(
    program: &mut Program,
    head: SpotId,
    body: SpotId,
    lexer: &mut Lexer,
) -> Result<(SpotId, SpotId), Fault> {
    let mut translator = Translator { program, lexer };
    let start = translator.variable(head);
    let end = translator.variable(head);
    let (",", &[head, pushback]) = translator.program.parts(head) else {
        return Ok((translator.nonterminal(head, start, end)?, translator.body(body, start, end)?));
    };
    let middle = translator.variable(head);
    let goals = vec![translator.body(body, start, middle)?, translator.terminals(pushback, end, middle)?];
    Ok((translator.nonterminal(head, start, end)?, translator.node(",", goals, body)))
}

enum Task {
    /// The part at `spot` takes the list `start` to the list `end`.
    Translate { spot: SpotId, start: SpotId, end: SpotId },
    /// Joins the last so many results as the construct at `spot` does.
    Join { spot: SpotId, count: usize },
}

impl Translator<'_, '_> {
    /// A new variable, placed at the end of the part that it belongs to.
    fn variable(&mut self, near: SpotId) -> SpotId {
        let name = self.lexer.fresh_variable(&mut self.program.terms);
        let end = self.program.spots[near].span.end;
        self.program.build(name, Vec::new(), Span { start: end, end })
    }

    fn node(&mut self, name: &str, args: Vec<SpotId>, like: SpotId) -> SpotId {
        let name = self.program.terms.intern(Kind::Atom, name);
        self.program.build(name, args, self.program.spots[like].span)
    }

    fn nonterminal(&mut self, spot: SpotId, start: SpotId, end: SpotId) -> Result<SpotId, Fault> {
        let (name, args) = self.program.parts(spot);
        if name.is_empty() {
            return Err(Fault::new(
                self.program.spots[spot].span,
                "This is no nonterminal. Terminals go in a list, as in [word].",
            ));
        }
        let name = name.to_owned();
        let args = [args, &[start, end]].concat();
        Ok(self.node(&name, args, spot))
    }

    /// `start = [items… | end]`.
    fn terminals(&mut self, list: SpotId, start: SpotId, end: SpotId) -> Result<SpotId, Fault> {
        let term = self.program.term(list);
        let span = self.program.spots[list].span;
        let mut items = Vec::new();
        let mut rest = list;
        if self.program.terms.kind(term) == Kind::String {
            for c in self.program.terms.text(self.program.terms.name(term)).to_owned().chars() {
                let code = self.program.terms.intern(Kind::Integer, &u32::from(c).to_string());
                items.push(self.program.build(code, Vec::new(), span));
            }
        } else {
            while let (".", &[item, tail]) = self.program.parts(rest) {
                items.push(item);
                rest = tail;
            }
            if self.program.atom(rest) != "[]" {
                return Err(Fault::new(span, "The terminals of a grammar rule must be a proper list."));
            }
        }
        let rest =
            items.into_iter().rfold(end, |rest, item| self.program.build(Name::CONS, vec![item, rest], span));
        Ok(self.node("=", vec![start, rest], list))
    }

    /// `goal, start = end`.
    fn consuming_nothing(&mut self, goal: SpotId, start: SpotId, end: SpotId) -> SpotId {
        let same = self.node("=", vec![start, end], goal);
        self.node(",", vec![goal, same], goal)
    }

    fn body(&mut self, body: SpotId, start: SpotId, end: SpotId) -> Result<SpotId, Fault> {
        let mut tasks = vec![Task::Translate { spot: body, start, end }];
        let mut done = Vec::new();
        while let Some(task) = tasks.pop() {
            let (spot, start, end) = match task {
                Task::Translate { spot, start, end } => (spot, start, end),
                Task::Join { spot, count } => {
                    let name = self.program.atom(spot).replace('|', ";");
                    let args = done.split_off(done.len() - count);
                    done.push(self.node(
                        if args.len() == 2 && name == "\\+" { "," } else { &name },
                        args,
                        spot,
                    ));
                    continue;
                }
            };
            let kind = self.program.terms.kind(self.program.term(spot));
            match self.program.parts(spot) {
                ("," | "->" | "*->", &[first, second]) => {
                    let middle = self.variable(first);
                    tasks.extend([
                        Task::Join { spot, count: 2 },
                        Task::Translate { spot: second, start: middle, end },
                        Task::Translate { spot: first, start, end: middle },
                    ]);
                }
                (";" | "|", &[first, second]) => {
                    tasks.extend([
                        Task::Join { spot, count: 2 },
                        Task::Translate { spot: second, start, end },
                        Task::Translate { spot: first, start, end },
                    ]);
                }
                ("\\+", &[negated]) => {
                    let unused = self.variable(spot);
                    let nothing = self.node("[]", Vec::new(), spot);
                    tasks.extend([
                        Task::Join { spot, count: 2 },
                        Task::Translate { spot: nothing, start, end },
                        Task::Join { spot, count: 1 },
                        Task::Translate { spot: negated, start, end: unused },
                    ]);
                }
                ("{}", &[goal]) => done.push(self.consuming_nothing(goal, start, end)),
                ("!", []) => done.push(self.consuming_nothing(spot, start, end)),
                ("[]", []) | (".", [_, _]) => done.push(self.terminals(spot, start, end)?),
                _ if kind == Kind::String => done.push(self.terminals(spot, start, end)?),
                (name, _) if name == ":" || kind == Kind::Variable => {
                    done.push(self.node("phrase", vec![spot, start, end], spot))
                }
                _ => done.push(self.nonterminal(spot, start, end)?),
            }
        }
        Ok(done[0])
    }
}
