//! The reducer.

use num_bigint::BigUint;

use super::reading::SHORT;
use super::{Action, Dialog, Effect, Field, Setting, Slot, Snippet, State, Why};
use crate::practice::Progress;
use crate::share::{Embedding, Link, Text, Tracer, View, gallery, latex};
use crate::ui::engine::{Request, Survey};
use crate::ui::learning::TOUR;

impl State {
    pub fn apply(&mut self, action: Action) {
        if let Action::Preview(preview) = action {
            self.preview = preview;
            return;
        }
        let (old, old_position) = (self.link.clone(), self.position().0);
        let is_users = !matches!(action, Action::Open(_) | Action::Amend(_) | Action::Restore(_));
        let is_amendment = matches!(action, Action::Amend(_));
        let gesture = matches!(
            action,
            Action::Type(..) | Action::Scrub(_) | Action::Tick | Action::Set(Setting::Depth(_))
        );
        let gesture = if matches!(action, Action::Read) {
            self.gesture
        } else {
            gesture.then(|| std::mem::discriminant(&action))
        };
        if !matches!(
            action,
            Action::Reply(..) | Action::Tick | Action::Copied(..) | Action::Set(Setting::Speed(_))
        ) {
            self.playing = false;
            self.jobs.want(Slot::Witness, None, &mut self.effects);
        }
        self.reduce(action);
        loop {
            self.replay();
            self.order_jobs();
            if !self.collect_runs() {
                break;
            }
        }
        self.playing &= self.position().0 < self.position().1;
        if self.link == old {
            return;
        }
        (self.before, self.preview) = (old.tracks.each_ref().map(|track| track.at), None);
        // After a mistake the equation stays picked, for another try.
        self.picked = self.picked.filter(|_| self.link.progress.mistakes > old.progress.mistakes && is_users);
        if is_users {
            self.effects.push(Effect::Address { push: gesture.is_none() || gesture != self.gesture });
            let has_stepped = self.position().0 != old_position
                || self.link.tracks.iter().zip(&old.tracks).any(|(a, b)| a.done() != b.done());
            self.effects.extend(
                (has_stepped && self.link.view != View::Program && self.link.equations == old.equations)
                    .then_some(Effect::Stepped),
            );
            self.effects.extend(self.link.task.map(|_| Effect::Scored));
        }
        self.effects.extend(is_amendment.then_some(Effect::Address { push: false }));
        self.gesture = gesture;
    }

    fn reduce(&mut self, action: Action) {
        match action {
            Action::Open(fragment) => self.arrive(Link::decode(&fragment)),
            Action::Amend(fragment) => self.arrive(self.link.clone().amended(&fragment)),
            Action::Restore(fragment) => self.restore(&fragment),
            Action::Load(link) => self.load(Link::clone(&link)),
            Action::Tour(stop) => self.tour(stop),
            Action::Type(field, text) => self.edit(field, &text),
            Action::Ask(query) => self.edit(Field::Query, &query),
            Action::Read => self.read(true),
            Action::Set(setting) => self.set(setting),
            Action::Preview(_) => {}
            Action::Choose(track, selection) => {
                self.link.tracks[track].select(selection);
                self.judge_run();
            }
            Action::Go(track, run) => self.link.tracks[track].go(run),
            Action::Continue(run) => {
                let track = self.link.active_track();
                self.link.tracks[track].go(run);
                self.link.checking = false;
                self.show([View::Mma, View::Minus][track.min(1)]);
            }
            Action::Step(by) => self.seek(&|at| at.saturating_add_signed(by)),
            Action::Seek(to) | Action::Scrub(to) => self.seek(&|_| to),
            Action::Tick => self.seek(&|at| at + 1),
            Action::Play(on) => {
                let (at, total) = self.position();
                self.seek(&|here| {
                    if !on {
                        here
                    } else if at == total {
                        0
                    } else {
                        here + 1
                    }
                });
                self.playing = on;
            }
            Action::AskVerdict => self.verdict_asked = true,
            Action::ShowWhy(why) => self.show_why(why),
            Action::Unfold(Some(run)) => self.survey.unfolding.opened.push(run),
            Action::Unfold(None) => self.survey.unfolding.more += 1,
            Action::Browse(ending, number) => self.browse(ending, &number),
            Action::OpenNode(node) => self.opened.push(node),
            Action::PickGoal(node, goal) => {
                // Nodes are numbered depth first, so those after this one change.
                self.link.picks.retain(|&(other, _)| other < node);
                self.link.picks.push((node, goal));
                self.opened.retain(|&other| other <= node);
            }
            Action::Examine(text) => {
                self.load(Link {
                    equations: Some(Text::from(&*text)),
                    notation: Some(crate::Notation::Prolog),
                    ..Link::default()
                });
                self.from_program = true;
            }
            Action::Pick(at) => (self.picked, self.feedback) = (Some(at), None),
            Action::Claim(claim) => self.judge(claim),
            Action::Reveal => self.reveal(),
            Action::Another => self.another(),
            Action::Reply(id, reply) => self.jobs.receive(id, &reply),
            Action::Cancel(Slot::Runs) => self.survey.stop = true,
            Action::Resume(Slot::Runs) => self.survey.stop = false,
            Action::Cancel(slot) => self.jobs.cancel(slot, &mut self.effects),
            Action::Resume(slot) => self.jobs.want(slot, None, &mut self.effects),
            Action::Dialog(dialog) => {
                self.effects.extend(
                    (dialog == Some(Dialog::Share) && self.dialog.is_none())
                        .then_some(Effect::Copy(Snippet::Link)),
                );
                (self.dialog, self.copied) = (dialog, None);
            }
            Action::Copy(snippet) => self.effects.push(Effect::Copy(snippet)),
            Action::Copied(snippet, worked) => self.copied = Some((snippet, worked)),
            Action::Export { latex } => self.export(latex),
            Action::Dismiss => self.notice = None,
        }
    }

    fn arrive(&mut self, (link, message): (Link, Option<String>)) {
        let bare_stop = link.tour.filter(|_| link.equations.is_none());
        self.open(link);
        if bare_stop.is_some() {
            self.tour(bare_stop);
        }
        (self.notice, self.playing) = (message, self.link.embedding.autoplay && self.link.task.is_none());
    }

    /// Goes to a stop of the tour, or back to where it began.
    fn tour(&mut self, stop: Option<usize>) {
        if self.link.tour.is_none() {
            self.before_tour = Some(self.link.clone());
        }
        match stop.and_then(|stop| TOUR.get(stop)) {
            Some(found) => self.load(Link { tour: stop, ..Link::decode(found.link).0 }),
            None => {
                let link = self.before_tour.take().unwrap_or_else(|| self.link.clone());
                self.open(Link { tour: None, embedding: self.link.embedding.clone(), ..link });
            }
        }
    }

    pub(super) fn open(&mut self, link: Link) {
        self.link = link;
        (self.notice, self.dialog, self.feedback) = Default::default();
        if !self.offers(self.link.view) {
            self.link.view = self.link.embedding.views[0];
        }
        if self.link.task.is_some() {
            self.link.view = View::Mma;
        }
        self.from_program &= self.link.program.is_some();
        self.fill();
    }

    /// Opens an example. The other mode's text and the look of the page stay.
    pub(super) fn load(&mut self, link: Link) {
        let old = std::mem::take(&mut self.link);
        self.from_program = false;
        self.open(match link.view {
            View::Program => Link {
                equations: old.equations,
                notation: old.notation,
                tracks: old.tracks,
                embedding: old.embedding,
                ..link
            },
            _ => {
                let Link { program, query, modes, condition, rule, check, picks, more, embedding, .. } = old;
                Link { program, query, modes, condition, rule, check, picks, more, embedding, ..link }
            }
        });
    }

    /// Gives the mode on view its worked example if it has no text, and reads.
    fn fill(&mut self) {
        let [equations, program] = gallery::defaults();
        match self.link.view {
            View::Program if self.link.program.is_none() && self.link.query.is_none() => {
                (self.link.program, self.link.query) = (program.program, program.query)
            }
            View::Program => {}
            _ => self.link.equations = self.link.equations.take().or(equations.equations),
        }
        self.read(false);
    }

    fn show(&mut self, view: View) {
        let changes_mode = (view == View::Program) != (self.link.view == View::Program);
        if self.unread {
            self.read(true);
        }
        if self.offers(view) {
            self.link.view = view;
            self.link.task = self.link.task.filter(|_| view == View::Mma);
        }
        if changes_mode {
            self.fill();
        }
    }

    fn edit(&mut self, field: Field, text: &str) {
        let slot = match field {
            Field::Equations => &mut self.link.equations,
            Field::Program => &mut self.link.program,
            Field::Query => &mut self.link.query,
            Field::Answer => &mut self.link.answer,
        };
        *slot = Some(text.into());
        (self.notice, self.unread) = (None, field != Field::Answer);
        if self.unread && (text.len() <= SHORT || text.len() > crate::syntax::MAX_TEXT) {
            self.read(true);
        }
    }

    fn set(&mut self, setting: Setting) {
        let link = &mut self.link;
        match setting {
            Setting::View(view) => self.show(view),
            Setting::Notation(notation) => {
                link.notation = notation;
                self.read(true);
            }
            Setting::Strategy(strategy) => self.replan(strategy, self.link.seed),
            Setting::Seed(seed) => self.replan(self.link.strategy, seed),
            Setting::Speed(speed) => self.speed = speed,
            Setting::MinusGraph(on) => {
                (link.minus_graph, self.survey, self.browsed) = (on, Survey::default(), Default::default())
            }
            Setting::Compare(on) => link.compare = on,
            Setting::Beside(on) => link.beside = on,
            Setting::Checking(on) => link.checking = on,
            Setting::Depth(depth) => link.depth = Some(depth),
            Setting::Posted(on) => link.posted = on,
            Setting::Family(family) => self.family = family,
            Setting::Metric(metric) => self.metric = metric,
            Setting::Condition(condition) => link.condition = Some(condition),
            Setting::Modes(modes) => {
                // The condition stays on view, even if it is no longer the best.
                link.condition =
                    self.jobs.assessment().and_then(|it| Some(it.inspection.as_ref()?.condition));
                link.modes = modes.as_deref().map(Text::from);
                self.read(true);
            }
            Setting::Rule(rule) => {
                (link.rule, link.picks, link.more, self.opened) = (rule, Vec::new(), 0, Vec::new())
            }
            Setting::Check(check) => (link.check, link.picks, self.opened) = (check, Vec::new(), Vec::new()),
            Setting::More(more) => link.more = more,
            Setting::Task(task) => {
                (link.task, link.progress, link.answer, link.tour, self.feedback) =
                    (task, Progress::default(), None, None, None);
                link.tracks[0] = Default::default();
                self.show(View::Mma);
            }
            Setting::NextClass(class) => self.next_class = class,
            Setting::Theme(theme) => link.embedding.theme = theme,
            Setting::Large(on) => link.embedding.large = on,
            Setting::Embed(embed) => (self.embed, self.copied) = (Embedding { compact: true, ..embed }, None),
        }
    }

    /// A new strategy takes over from the present step, not from the end of what could be redone.
    fn replan(&mut self, strategy: crate::runs::Strategy, seed: u64) {
        (self.link.strategy, self.link.seed) = (strategy, seed);
        self.link.tracks.iter_mut().for_each(|track| track.line.truncate(track.at));
    }

    pub(super) fn show_why(&mut self, why: Why) {
        match why {
            Why::Run(view) => {
                self.link.checking = false;
                self.show(view);
                self.seek(&|_| usize::MAX);
            }
            Why::Witness(goal) => {
                let request =
                    self.reading.as_ref().map(|reading| Request::Witness(reading.input.clone(), goal));
                self.jobs.want(Slot::Witness, request, &mut self.effects);
            }
            Why::AllRuns => {
                self.set(Setting::MinusGraph(false));
                self.show(View::Runs);
            }
        }
    }

    fn browse(&mut self, ending: Option<crate::unify::Ending>, number: &str) {
        let count = self
            .jobs
            .overview()
            .and_then(|overview| overview.tally.of(ending).parse::<BigUint>().ok())
            .unwrap_or_default();
        let number = number.trim().parse::<BigUint>().unwrap_or_default().max(1_u8.into()).min(count);
        self.survey.nth = (number > BigUint::ZERO).then(|| (ending, (&number - 1_u8).to_string()));
        self.browsed = (ending, number.to_string());
    }

    fn export(&mut self, as_latex: bool) {
        let Some(reading) = self.reading.clone() else { return };
        let terms = &mut *reading.terms.borrow_mut();
        let track = self.link.active_track();
        let Some(mut run) = self.runs[track].clone() else { return };
        run.frames.truncate(self.link.tracks[track].at + 1);
        self.effects.push(match self.counts.as_ref().filter(|_| self.link.view == View::Counts) {
            Some(counts) => Effect::Download(
                "run.txt",
                Tracer::of_counts(terms, counts.start(terms, &reading.equations)).to_string(),
            ),
            None if as_latex => Effect::Download("run.tex", latex(terms, &run)),
            None => Effect::Download("run.txt", Tracer::of_run(terms, &run).to_string()),
        });
    }
}
