//! The box of one query: its goals in a line, and what there is to say of it.

use occurscope_prolog_results::{Fate, TreeNode};
use occurscope_terms::Piece;
use yew::prelude::*;

use crate::ui::drawing::{Point, Rect, Size, caption, frame, label, pressable, spoken, text_width, width};

const LINE: f32 = 21.0;
const REMARK_LINE: f32 = 15.0;
const PADDING: f32 = 7.0;
/// Goals go on in a new line beyond this width.
const MAX_WIDTH: f32 = 440.0;

/// A goal, or what stands for those that are left out.
struct Word {
    position: Option<usize>,
    pieces: Vec<Piece>,
}

pub struct QueryBox<'a> {
    node: &'a TreeNode,
    lines: Vec<Vec<Word>>,
    remarks: Vec<&'a str>,
    pub size: Size,
}

fn line_width(line: &[Word]) -> f32 {
    line.iter().map(|word| width(&word.pieces)).sum()
}

fn words(node: &TreeNode) -> Vec<Word> {
    let text = |text: String| Word { position: None, pieces: vec![Piece::plain(text)] };
    let label = &node.label;
    let is_over = matches!(node.fate, Fate::Answer | Fate::Success);
    let mut words: Vec<Word> = (label.goals_before > 0).then(|| text("…".to_owned())).into_iter().collect();
    words.extend(label.goals.iter().map(|(at, goal)| Word { position: Some(*at), pieces: goal.clone() }));
    if label.goals_after > 0 {
        words.push(text(format!("… {} more", label.goals_after)));
    }
    for word in words.iter_mut().rev().skip(1) {
        word.pieces.push(Piece::plain(", "));
    }
    if is_over || words.is_empty() {
        words.insert(0, text(if words.is_empty() { "□" } else { "□  " }.to_owned()));
    }
    words
}

fn remarks(node: &TreeNode) -> Vec<&str> {
    let has = |fate| node.branches.iter().any(|branch| branch.fate == fate);
    let said = [
        (node.fate == Fate::Floundered, "flounders"),
        (node.fate == Fate::Error, "✕ raises an error"),
        (node.is_dead_end, "✕ fails"),
        (has(Fate::RefusedBySto), "sto/1 refuses a binding"),
        (has(Fate::RefusedByDif), "dif/2 refuses a binding"),
        (node.unexplored, "not fully explored"),
    ];
    let said = said.into_iter().filter_map(|(holds, words)| holds.then_some(words));
    node.label.remarks.iter().map(String::as_str).chain(said).collect()
}

impl<'a> QueryBox<'a> {
    pub fn of(node: &'a TreeNode) -> QueryBox<'a> {
        let mut lines: Vec<Vec<Word>> = Vec::new();
        for word in words(node) {
            match lines.last_mut().filter(|line| line_width(line) + width(&word.pieces) <= MAX_WIDTH) {
                Some(line) => line.push(word),
                None => lines.push(vec![word]),
            }
        }
        let remarks = remarks(node);
        let widths =
            lines.iter().map(|line| line_width(line)).chain(remarks.iter().map(|it| 0.8 * text_width(it)));
        let height = LINE * lines.len() as f32 + REMARK_LINE * remarks.len() as f32 + 2.0;
        let size = Size::new(widths.fold(0.0, f32::max) + 2.0 * PADDING, height);
        QueryBox { node, lines, remarks, size }
    }

    /// `pick` gives what pressing a goal does, if the user selects them.
    pub fn draw(&self, place: Rect, pick: Option<&dyn Fn(usize) -> Callback<MouseEvent>>) -> Html {
        let label_of = &self.node.label;
        let selected = label_of.selected.filter(|_| label_of.goals.len() > 1);
        let mut words = Vec::new();
        for (row, line) in self.lines.iter().enumerate() {
            let mut corner =
                Point::new(place.centre().x - line_width(line) / 2.0, place.top() + 1.0 + LINE * row as f32);
            for Word { position, pieces } in line {
                let own = Rect { corner, size: Size::new(width(pieces), LINE) };
                let class = if position.is_some() && *position == selected { "chosen" } else { "unchosen" };
                let word = html! { <>{frame(class, own, 4.0)}{label("", own.centre(), &[], pieces)}</> };
                words.push(match (pick, position.filter(|_| selected.is_some())) {
                    (Some(pick), Some(at)) => {
                        let name = format!("Select {}", spoken(pieces).trim_end_matches(", "));
                        pressable(classes!("goal"), name, false, pick(at), word)
                    }
                    _ => word,
                });
                corner.x = own.right();
            }
        }
        let below = Point::new(place.centre().x, place.top() + LINE * self.lines.len() as f32);
        let class = match self.node.fate {
            Fate::Answer => "box solved end",
            Fate::Error | Fate::Floundered => "box clash end",
            _ => "box",
        };
        html! {
            <g {class}>
                {frame("", place, 6.0)}
                {for words}
                for (row, remark) in self.remarks.iter().enumerate() {
                    {caption("small", below.moved(0.0, REMARK_LINE * (row as f32 + 0.45)), remark)}
                }
            </g>
        }
    }
}
