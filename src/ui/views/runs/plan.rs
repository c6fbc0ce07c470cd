//! [`Plan`]: where the parts of a map of runs go, and where they are while it zooms.

use num_bigint::BigUint;
use occurscope_unify::runs::{Extent, Map, MapNode, Room, Step};
use occurscope_unify::{Ending, Rules, Selection};
use rustc_hash::FxHashMap;

use crate::ui::drawing::{Point, Rect, Size, text_width, width};
use crate::ui::numbers::figure;

/// The line above the columns.
pub const HEAD: f32 = 20.0;
const GAP: f32 = 2.0;
/// A step of the trail.
const STRIP: f32 = 22.0;
/// Below this width, a choice needs two lines for its action and its equation.
const NARROW: f32 = 560.0;
/// The highest that a row grows.
const TALL_ROW: f32 = 130.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// The way back to the start, and how many steps after it have no strip.
    Start {
        hidden: usize,
    },
    /// A step that leads to the focus.
    Trail(Step),
    Choice {
        step: Step,
        fate: Option<Ending>,
    },
    /// The choices that have no room.
    Rest,
    /// The runs with one ending that follow a choice; `None` if nothing is known of them.
    Runs {
        ending: Option<Ending>,
        label: String,
        count: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tile {
    pub run: Vec<Selection>,
    pub kind: Kind,
    pub place: Rect,
}

/// A tile in one frame.
pub struct Shown<'a> {
    pub tile: &'a Tile,
    pub place: Rect,
    pub opacity: f32,
}

#[derive(Debug, Default, PartialEq)]
pub struct Plan {
    pub focus: Vec<Selection>,
    pub tiles: Vec<Tile>,
    /// What stands above each column, and where it starts.
    pub heads: Vec<(String, f32)>,
    /// All the choices together.
    choices: Rect,
}

fn bars_width(size: Size) -> f32 {
    (0.24 * size.width).clamp(124.0, 250.0)
}

/// How many choices a map of this size has room for.
pub fn room(size: Size) -> Room {
    let height = size.height - HEAD;
    let width = size.width - bars_width(size) - STRIP;
    let extent =
        |row: f32, column: f32| Extent { rows: (height / row) as usize, columns: (width / column) as usize };
    let ample = if size.width < NARROW { extent(22.0, 64.0) } else { extent(22.0, 130.0) };
    Room { ample, tight: extent(19.0, 21.0) }
}

impl Tile {
    /// Its place among the tiles of one run.
    fn rank(&self) -> (bool, Option<usize>) {
        match self.kind {
            Kind::Runs { ending, .. } => (true, Ending::OF_MMA.iter().position(|&it| Some(it) == ending)),
            _ => (false, None),
        }
    }

    /// The same for the same thing in another plan.
    pub fn key(&self) -> String {
        let kind = match self.kind {
            Kind::Start { .. } | Kind::Trail(_) | Kind::Choice { .. } => "step",
            Kind::Rest => "rest",
            Kind::Runs { ending, .. } => ending.map_or("unknown", Ending::key),
        };
        self.run.iter().fold(kind.to_owned(), |key, selection| format!("{key}.{selection}"))
    }
}

/// The width that a step would like: for its two lines, or less if it can stand upright.
fn wish(node: &MapNode, height: f32) -> f32 {
    let Some(step) = &node.step else { return 100.0 };
    let action = 0.76 * text_width(step.action.name());
    let equation = 0.88 * width(&step.selected);
    if height >= 36.0 { action.max(equation.min(190.0)) + 14.0 } else { action + equation.min(150.0) + 20.0 }
}

struct Planner<'a> {
    map: &'a Map,
    rules: Rules,
    /// For each node, its leaves.
    rows: Vec<usize>,
    row_height: f32,
    /// Where each column starts, and the last one ends.
    edges: Vec<f32>,
    right: f32,
    tiles: Vec<Tile>,
}

impl Planner<'_> {
    fn depth(&self, node: &MapNode) -> usize {
        node.run.len() - self.map.focus().run.len() + usize::from(node.step.is_none())
    }

    /// Shares out the width from `left` to `right` among the columns.
    fn place_columns(&mut self, left: f32, right: f32) {
        let mut wishes: Vec<f32> = Vec::new();
        for (node, &rows) in self.map.nodes.iter().zip(&self.rows).skip(1) {
            let column = self.depth(node) - 1;
            let height = rows as f32 * self.row_height;
            wishes.resize(wishes.len().max(column + 1), 0.0);
            wishes[column] = wishes[column].max(wish(node, height));
            if rows == self.rows[0] && height > TALL_ROW {
                wishes[column] = wishes[column].min(if right - left < NARROW { STRIP } else { 96.0 });
            }
        }
        let spare = (right - left - STRIP * wishes.len() as f32).max(0.0);
        let wished: f32 = wishes.iter().map(|wish| (wish - STRIP).max(0.01)).sum();
        let least = (right - left - spare) / wishes.len() as f32;
        self.edges = vec![left];
        for wish in wishes {
            self.edges
                .push(self.edges[self.edges.len() - 1] + least + spare * (wish - STRIP).max(0.01) / wished);
        }
    }

    fn add(&mut self, run: &[Selection], kind: Kind, left: f32, right: f32, top: f32, rows: usize) {
        let size = Size::new(right - left - GAP, rows as f32 * self.row_height - GAP);
        self.tiles.push(Tile {
            run: run.to_vec(),
            kind,
            place: Rect { corner: Point::new(left, top), size },
        });
    }

    /// One bar for the runs from a leaf. Each ending gets the room for its count, however rare it is.
    fn add_bar(&mut self, node: &MapNode, top: f32) {
        let left = self.edges[self.edges.len() - 1] + 2.0 * GAP;
        let reached: Vec<Ending> =
            Ending::OF_MMA.into_iter().filter(|&it| node.runs[it] > BigUint::ZERO).collect();
        if reached.is_empty() {
            let kind = Kind::Runs { ending: None, label: "not counted".to_owned(), count: String::new() };
            return self.add(&node.run, kind, left, self.right, top, 1);
        }
        let width = self.right - left;
        let bound = if node.is_exact { "" } else { "≥ " };
        let digits = (width / reached.len() as f32 / 10.0) as usize - 1;
        let label = |ending: Ending| match node.ending {
            Some(_) => self.rules.ending_name(ending).to_owned(),
            None => format!("{bound}{}", figure(&node.runs[ending], digits.max(6))),
        };
        let labels: Vec<String> = reached.iter().map(|&ending| label(ending)).collect();
        let needs: Vec<f32> = labels.iter().map(|label| 0.76 * text_width(label) + 24.0).collect();
        let needed = needs.iter().sum::<f32>();
        let total = node.runs.values().sum::<BigUint>();
        let mut edge = left;
        for ((ending, label), need) in reached.into_iter().zip(labels).zip(needs) {
            let permille = u32::try_from(&node.runs[ending] * 1000_u32 / &total).unwrap_or_default();
            let own = need * (width / needed).min(1.0) + (width - needed).max(0.0) * permille as f32 / 1000.0;
            let count =
                format!("{}{}", if node.is_exact { "" } else { "at least " }, figure(&node.runs[ending], 60));
            self.add(&node.run, Kind::Runs { ending: Some(ending), label, count }, edge, edge + own, top, 1);
            edge += own;
        }
    }

    /// Recurses on the columns, which are few.
    fn add_choices(&mut self, at: usize, mut top: f32) {
        let map = self.map;
        if map.nodes[at].children.is_empty() {
            self.add_bar(&map.nodes[at], top);
        }
        for &child in &map.nodes[at].children {
            let node = &map.nodes[child];
            let rows = self.rows[child];
            let depth = self.depth(node);
            // A leaf reaches as far as its bar.
            let right = self.edges[if node.children.is_empty() { self.edges.len() - 1 } else { depth }];
            let kind = node.step.clone().map_or(Kind::Rest, |step| Kind::Choice { step, fate: node.fate() });
            self.add(&node.run, kind, self.edges[depth - 1], right, top, rows);
            self.add_choices(child, top);
            top += rows as f32 * self.row_height;
        }
    }
}

impl Plan {
    pub fn of(map: &Map, rules: Rules, size: Size) -> Plan {
        let mut rows = vec![1; map.nodes.len()];
        for (at, node) in map.nodes.iter().enumerate().rev() {
            rows[at] = node.children.iter().map(|&child| rows[child]).sum::<usize>().max(1);
        }
        let focus = &map.focus().run;
        let all_rows = rows[0];
        let row_height =
            ((size.height - HEAD) / all_rows as f32).min(TALL_ROW.max(2.0 * TALL_ROW / all_rows as f32));
        let mut planner =
            Planner { map, rules, rows, row_height, edges: Vec::new(), right: size.width, tiles: Vec::new() };

        let named = map.trail.len().min(if size.width < NARROW { 1 } else { usize::MAX });
        let steps = map.trail[map.trail.len() - named..].iter().zip(focus.len() - named + 1..);
        let trail = steps.map(|(step, done)| (Kind::Trail(step.clone()), done));
        let start = (!focus.is_empty()).then_some((Kind::Start { hidden: focus.len() - named }, 0));
        let mut left = 0.0;
        for (kind, done) in start.into_iter().chain(trail) {
            planner.add(&focus[..done], kind, left, left + STRIP, HEAD, all_rows);
            left += STRIP;
        }
        planner.place_columns(left, size.width - bars_width(size));
        planner.add_choices(0, HEAD);

        let Planner { edges, tiles, .. } = planner;
        let bars = edges[edges.len() - 1];
        let numbers =
            (focus.len() + 1..).zip(&edges[..edges.len() - 1]).map(|(step, &x)| (step.to_string(), x));
        let heads = numbers.chain([("how the runs end".to_owned(), bars + 2.0 * GAP)]).collect();
        let choices =
            Rect::spanning(Point::new(left, HEAD), Point::new(bars, HEAD + all_rows as f32 * row_height));
        Plan { focus: focus.clone(), tiles, heads, choices }
    }

    /// The part of this plan that is all of `inner`, whose focus lies further on.
    fn window_of(&self, inner: &Plan) -> Option<Rect> {
        let is_before =
            |tile: &&Tile| matches!(tile.kind, Kind::Choice { .. }) && inner.focus.starts_with(&tile.run);
        let place = self.tiles.iter().filter(is_before).max_by_key(|tile| tile.run.len())?.place;
        Some(Rect::spanning(
            Point::new(place.right(), place.top()),
            Point::new(self.choices.right(), place.bottom()),
        ))
    }

    pub fn at_rest(&self) -> Vec<Shown<'_>> {
        self.tiles.iter().map(|tile| Shown { tile, place: tile.place, opacity: 1.0 }).collect()
    }

    /// The tiles on the way from the plan `earlier` to this one.
    pub fn zooming<'a>(&'a self, earlier: &'a Plan, progress: f32) -> Vec<Shown<'a>> {
        // A part of the earlier plan, and where it is in this one.
        let (old, new) = match (earlier.window_of(self), self.window_of(earlier)) {
            (Some(window), _) => (window, self.choices),
            (None, Some(window)) => (earlier.choices, window),
            (None, None) => (self.choices, self.choices),
        };
        let deeper = std::cmp::max_by_key(&self.focus, &earlier.focus, |focus| focus.len());
        let is_inner = |tile: &Tile| tile.run.starts_with(deeper);
        let mut before: FxHashMap<String, &Tile> =
            earlier.tiles.iter().map(|tile| (tile.key(), tile)).collect();
        let shown = |tile, place, opacity: f32| Shown { tile, place, opacity: opacity.max(0.0) };
        let staying = self.tiles.iter().map(|tile| match before.remove(&tile.key()) {
            Some(before) => shown(tile, before.place.towards(tile.place, progress), 1.0),
            None => shown(
                tile,
                carry(tile, new, old, is_inner(tile)).towards(tile.place, progress),
                2.0 * progress - 0.8,
            ),
        });
        let staying: Vec<Shown> = staying.collect();
        let leaving = before.into_values().map(|tile| {
            shown(
                tile,
                tile.place.towards(carry(tile, old, new, is_inner(tile)), progress),
                1.0 - 2.0 * progress,
            )
        });
        let mut shown: Vec<Shown> = leaving.chain(staying).collect();
        // In the order of both plans, since an element that changes its place in the page is laid out again.
        shown.sort_by_key(|it| (&it.tile.run, it.tile.rank()));
        shown
    }
}

/// Where `tile` goes when the window `from` becomes `to`. Bars and the trail keep their columns.
/// A choice within the window has no place in the other plan, and so folds up against the bars.
fn carry(tile: &Tile, from: Rect, to: Rect, is_inner: bool) -> Rect {
    let is_choice = matches!(tile.kind, Kind::Choice { .. } | Kind::Rest);
    let carry = |point: Point| {
        let x = if is_inner {
            to.right()
        } else if point.x <= from.left() {
            point.x - from.left() + to.left()
        } else {
            to.left() + (point.x - from.left()) * to.size.width / from.size.width.max(1.0)
        };
        let y = to.top() + (point.y - from.top()) * to.size.height / from.size.height;
        Point::new(if is_choice { x } else { point.x }, y)
    };
    Rect::spanning(carry(tile.place.corner), carry(tile.place.far_corner()))
}
