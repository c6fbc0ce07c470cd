//! [`Link`]: all the state that an address holds. `docs/embedding.md` lists the keys.
//!
//! Released links must open for ever: add keys, but never change what one means.

use percent_encoding::percent_decode_str;

use super::Text;
use crate::practice::{Progress, Task};
use crate::program::{Check, Condition, Rule};
use crate::runs::{Strategy, Track};
use crate::syntax::{MAX_TEXT, Notation};
use crate::unify::Selection;

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum View {
    #[default]
    Mma,
    Runs,
    Minus,
    Counts,
    Program,
}

impl View {
    pub const ALL: [View; 5] = [View::Mma, View::Runs, View::Minus, View::Counts, View::Program];

    pub fn key(self) -> &'static str {
        ["mma", "runs", "minus", "counts", "program"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Step by step", "All runs", "Without the check", "Count lists", "Program"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    Auto,
    Light,
    Dark,
}

impl Theme {
    pub const ALL: [Theme; 3] = [Theme::Auto, Theme::Light, Theme::Dark];

    pub fn key(self) -> &'static str {
        ["auto", "light", "dark"][self as usize]
    }
}

/// How the page presents itself, whatever it shows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Embedding {
    pub compact: bool,
    /// The views on offer; all, if empty.
    pub views: Vec<View>,
    pub fixed: bool,
    pub hide_verdict: bool,
    pub theme: Theme,
    pub autoplay: bool,
    pub large: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// `None` if the link does not say, which leaves it to the page.
    pub equations: Option<Text>,
    pub notation: Option<Notation>,
    pub view: View,
    /// The runs of MMA, of MMA⁻, and of MMA from where MMA⁻ ended.
    pub tracks: [Track; 3],
    /// Whether the view without the check has gone on to apply it.
    pub checking: bool,
    /// Whether the graph of runs is that of MMA⁻.
    pub minus_graph: bool,
    pub compare: bool,
    pub beside: bool,
    pub depth: Option<usize>,
    pub strategy: Strategy,
    pub seed: u64,
    /// The step of the count lists.
    pub step: usize,
    pub posted: bool,
    pub program: Option<Text>,
    pub query: Option<Text>,
    /// The modes that the user has clicked together, as in `p(+,-), q(?)`.
    pub modes: Option<Text>,
    pub condition: Option<Condition>,
    pub rule: Rule,
    pub check: Check,
    /// The user's choices of atom: a node of the SLD-tree, and a position in its query.
    pub picks: Vec<(usize, usize)>,
    /// How often an endless program was told to continue.
    pub more: usize,
    pub task: Option<Task>,
    pub progress: Progress,
    pub answer: Option<Text>,
    pub tour: Option<usize>,
    pub embedding: Embedding,
}

/// The keys of a track: done, to redo, and branches. The track on view is done under `run` instead.
const TRACK_KEYS: [[&str; 3]; 3] =
    [["mma", "mma-redo", "mma-alt"], ["minus", "minus-redo", "minus-alt"], ["then", "then-redo", "then-alt"]];

fn joined<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn run_text(run: &[Selection]) -> String {
    joined(run, ".", Selection::to_string)
}

impl Link {
    /// The track that `run` stands for.
    fn main_track(&self) -> usize {
        usize::from(self.view == View::Minus || (self.view == View::Runs && self.minus_graph))
    }

    /// The track that the player moves along.
    pub fn active_track(&self) -> usize {
        if self.view == View::Minus && self.checking { 2 } else { self.main_track() }
    }

    fn texts(&mut self) -> [(&'static str, &mut Option<Text>); 5] {
        [
            ("e", &mut self.equations),
            ("p", &mut self.program),
            ("q", &mut self.query),
            ("modes", &mut self.modes),
            ("answer", &mut self.answer),
        ]
    }

    fn flags(&mut self) -> [(&'static str, &mut bool); 12] {
        [
            ("checking", &mut self.checking),
            ("minus-graph", &mut self.minus_graph),
            ("compare", &mut self.compare),
            ("beside", &mut self.beside),
            ("posted", &mut self.posted),
            ("done", &mut self.progress.done),
            ("revealed", &mut self.progress.revealed),
            ("embed", &mut self.embedding.compact),
            ("fixed", &mut self.embedding.fixed),
            ("hide-verdict", &mut self.embedding.hide_verdict),
            ("autoplay", &mut self.embedding.autoplay),
            ("large", &mut self.embedding.large),
        ]
    }

    /// The fragment, without its `#`. What has its default value is left out.
    pub fn encode(&self) -> String {
        let (mut copy, mut out) = (self.clone(), format!("v={VERSION}"));
        for (key, text) in copy.texts() {
            out.extend(text.iter().flat_map(|text| ["&", key, text.encoded()]));
        }
        let mut put = |key: &str, value: &str| {
            out.extend(["&", key, "=", value].into_iter().filter(|_| !value.is_empty()))
        };
        let unless = |is_default: bool, value: &'static str| if is_default { "" } else { value };
        let number = |value: u64| if value == 0 { String::new() } else { value.to_string() };
        let optional = |value: Option<usize>| value.map(|value| value.to_string()).unwrap_or_default();
        put("n", self.notation.map_or("", Notation::key));
        put("view", self.view.key());
        for (index, (track, [done, redo, branches])) in self.tracks.iter().zip(TRACK_KEYS).enumerate() {
            put(if index == self.main_track() { "run" } else { done }, &run_text(track.done()));
            put(redo, &run_text(&track.line[track.at..]));
            put(branches, &joined(&track.branches, ",", |branch| run_text(branch)));
        }
        put("strategy", unless(self.strategy == Strategy::First, self.strategy.key()));
        put("seed", &number(self.seed));
        put("depth", &optional(self.depth));
        put("step", &number(self.step as u64));
        put("condition", self.condition.map_or("", Condition::key));
        put("rule", unless(self.rule == Rule::Prolog, self.rule.key()));
        put("check", unless(self.check == Check::Off, self.check.key()));
        put("picks", &joined(&self.picks, ".", |(node, atom)| format!("{node}-{atom}")));
        put("more", &number(self.more as u64));
        put("task", self.task.map_or("", Task::key));
        put("mistakes", &number(self.progress.mistakes.into()));
        put("tour", &optional(self.tour));
        put("views", &joined(&self.embedding.views, ",", |view| view.key().to_owned()));
        put("theme", unless(self.embedding.theme == Theme::Auto, self.embedding.theme.key()));
        copy.flags().into_iter().for_each(|(key, on)| put(key, unless(!*on, "1")));
        out
    }

    /// Reads a fragment. All that is sound opens; the message names the first part that is not.
    pub fn decode(fragment: &str) -> (Link, Option<String>) {
        Link::default().amended(fragment)
    }

    /// Like [`Link::decode`], but what the fragment does not name stays as it is.
    pub fn amended(self, fragment: &str) -> (Link, Option<String>) {
        let pairs = || fragment.trim_start_matches('#').split('&').filter_map(|pair| pair.split_once('='));
        let (mut link, mut message) = (self, None);
        if let Some((_, version)) =
            pairs().find(|&(key, value)| key == "v" && value.parse().is_ok_and(|v: u64| v > VERSION.into()))
        {
            return (
                link,
                Some(format!(
                    "This link has format version {version}, so it needs a newer Occurscope than this one."
                )),
            );
        }
        // What `run` means depends on the view, and a redo list extends what is done.
        let turn = |key: &str| if key.ends_with("-redo") { 2 } else { usize::from(key == "run") };
        let mut unpacked = Vec::new();
        for (key, raw) in (0..3).flat_map(|now| pairs().filter(move |(key, _)| turn(key) == now)) {
            // Each compressed text is expanded once, however often a link repeats its key.
            if matches!(key, "ez" | "pz" | "qz" | "modesz" | "answerz") {
                if unpacked.contains(&key) {
                    continue;
                }
                unpacked.push(key);
            }
            if let Err(fault) = link.read(key, raw) {
                message.get_or_insert(format!("This link is damaged: its part “{key}” {fault}."));
            }
        }
        if link.equations.is_none() && link.program.is_some() && !pairs().any(|(key, _)| key == "view") {
            link.view = View::Program;
        }
        (link, message)
    }

    fn read(&mut self, key: &str, raw: &str) -> Result<(), &'static str> {
        let decoded = percent_decode_str(raw).decode_utf8();
        let value = decoded.clone().unwrap_or_else(|_| percent_decode_str(raw).decode_utf8_lossy());
        let Some((name, text)) =
            self.texts().into_iter().find(|(name, _)| matches!(key.strip_prefix(name), Some("" | "z")))
        else {
            return self.set(key, &value).ok_or("has a value that means nothing");
        };
        if value.len() > MAX_TEXT && name == key {
            return Err("is longer than 4 MiB, the most that can be read");
        }
        *text = Some(if name == key { Text::from(&*value) } else { Text::unpack(&value)? });
        let is_escape =
            |rest: &str| rest.get(..2).is_some_and(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()));
        (decoded.is_ok() && raw.split('%').skip(1).all(is_escape))
            .then_some(())
            .ok_or("has a broken % escape")
    }

    /// Sets what `key` stands for, if anything. Returns `None` if `value` does not fit.
    fn set(&mut self, key: &str, value: &str) -> Option<()> {
        let view = |word: &str| View::ALL.into_iter().find(|view| view.key() == word);
        let key = if key == "run" { TRACK_KEYS[self.main_track()][0] } else { key };
        match key {
            _ if value.is_empty() => {}
            "v" => (value.parse() == Ok(VERSION)).then_some(())?,
            "n" => self.notation = Some(Notation::from_key(value)?),
            "view" => self.view = view(value)?,
            "strategy" => self.strategy = Strategy::ALL.into_iter().find(|it| it.key() == value)?,
            "seed" => self.seed = value.parse().ok()?,
            "depth" => self.depth = Some(value.parse().ok()?),
            "step" => self.step = value.parse().ok()?,
            "condition" => self.condition = Some(Condition::ALL.into_iter().find(|it| it.key() == value)?),
            "rule" => self.rule = Rule::ALL.into_iter().find(|it| it.key() == value)?,
            "check" => self.check = Check::ALL.into_iter().find(|it| it.key() == value)?,
            "picks" => {
                self.picks = Selection::parse_run(value)?
                    .iter()
                    .map(|s| Some((s.at, s.partner?)))
                    .collect::<Option<_>>()?
            }
            "more" => self.more = value.parse().ok()?,
            "task" => self.task = Some(Task::ALL.into_iter().find(|it| it.key() == value)?),
            "mistakes" => self.progress.mistakes = value.parse().ok()?,
            "tour" => self.tour = Some(value.parse().ok()?),
            "views" => {
                self.embedding.views = value
                    .split([',', ' '])
                    .filter(|word| !word.is_empty())
                    .map(view)
                    .collect::<Option<_>>()?
            }
            "theme" => self.embedding.theme = Theme::ALL.into_iter().find(|it| it.key() == value)?,
            _ => {}
        }
        for (track, keys) in self.tracks.iter_mut().zip(TRACK_KEYS) {
            match keys.iter().position(|&known| known == key) {
                Some(0) => {
                    (track.at, track.line) = Selection::parse_run(value).map(|run| (run.len(), run))?
                }
                Some(1) => track.line.extend(Selection::parse_run(value)?),
                Some(_) => {
                    track.branches = value
                        .split(',')
                        .filter(|branch| !branch.is_empty())
                        .take(50)
                        .map(Selection::parse_run)
                        .collect::<Option<_>>()?
                }
                None => {}
            }
        }
        if let Some((_, flag)) = self.flags().into_iter().find(|(name, _)| *name == key) {
            *flag = ["0", "false", "1", "true"].iter().position(|&word| word == value)? > 1;
        }
        Some(())
    }
}
