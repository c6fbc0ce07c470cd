//! [`Layout`]: a layered drawing of a directed graph, from top to bottom, after Sugiyama.

use occurscope_unify::digraph::Digraph;

use super::route::{Passage, Route, SWING, arrivals};
use super::{Point, Rect, Size};

const MARGIN: f32 = 14.0;
const SWEEPS: usize = 4;

#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    /// Where it leaves its node, from the middle of the lower side.
    pub port: f32,
}

/// How the nodes of a layer are ordered.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// It changes little when the graph does, at the price of some crossings.
    OfEdges,
    FewCrossings,
}

pub struct Layout {
    pub size: Size,
    pub boxes: Vec<Rect>,
    pub routes: Vec<Route>,
}

/// A node, or the place where an edge passes through a layer.
#[derive(Default)]
struct Cell {
    size: Size,
    depth: usize,
    x: f32,
    above: Vec<Neighbour>,
    below: Vec<Neighbour>,
}

struct Neighbour {
    cell: usize,
    /// How far from it a cell lies if their edge is straight.
    offset: f32,
}

struct Grid {
    cells: Vec<Cell>,
    layers: Vec<Vec<usize>>,
    /// For each link, the cells that it passes between its two nodes.
    chains: Vec<Vec<usize>>,
}

#[derive(Clone, Copy)]
enum Side {
    Above,
    Below,
}

/// Neighbours in a layer that touch, and so move as one.
struct Pool {
    sum_of_wishes: f32,
    count: usize,
}

impl Pool {
    fn shift(&self) -> f32 {
        self.sum_of_wishes / self.count as f32
    }
}

/// The nodes in the order in which a depth-first walk from `roots` meets them, and the edges that close a
/// cycle.
fn walk(successors: &[Vec<usize>], roots: &[usize]) -> (Vec<usize>, Vec<(usize, usize)>) {
    let mut order = Vec::new();
    let mut closing = Vec::new();
    let mut is_met = vec![false; successors.len()];
    let mut is_open = vec![false; successors.len()];
    for &root in roots {
        let mut stack = if is_met[root] { Vec::new() } else { vec![(root, 0)] };
        while let Some((node, next)) = stack.pop() {
            if next == 0 {
                is_met[node] = true;
                order.push(node);
            }
            is_open[node] = next < successors[node].len();
            let Some(&to) = successors[node].get(next) else { continue };
            stack.push((node, next + 1));
            if is_open[to] {
                closing.push((node, to));
            } else if !is_met[to] {
                stack.push((to, 0));
            }
        }
    }
    (order, closing)
}

impl Grid {
    /// Has no chains yet for the links that close a cycle.
    fn new(sizes: &[Size], links: &[Link]) -> Grid {
        let mut successors = vec![Vec::new(); sizes.len()];
        let mut is_source = vec![true; sizes.len()];
        for link in links {
            successors[link.from].push(link.to);
            is_source[link.to] = false;
        }
        let sources: Vec<usize> = (0..sizes.len()).filter(|&node| is_source[node]).collect();
        let roots: Vec<usize> = sources.iter().copied().chain(0..sizes.len()).collect();
        let (_, closing) = walk(&successors, &roots);
        let mut forward = Digraph::default();
        for (from, targets) in successors.iter().enumerate() {
            forward
                .add_node(targets.iter().filter(|&&to| !closing.contains(&(from, to))).map(|&to| to as u32));
        }
        let mut depths = forward.depths(&forward.components());
        // A source stands just above what it points at.
        for source in sources {
            depths[source] =
                forward.successors(source).iter().map(|&to| depths[to as usize] - 1).min().unwrap_or(0);
        }

        let cells = sizes.iter().zip(depths).map(|(&size, depth)| Cell {
            size,
            depth: depth as usize,
            ..Cell::default()
        });
        let mut grid = Grid { cells: cells.collect(), layers: Vec::new(), chains: Vec::new() };
        for link in links {
            let chain = if closing.contains(&(link.from, link.to)) { Vec::new() } else { grid.thread(link) };
            grid.chains.push(chain);
        }
        let below: Vec<Vec<usize>> = grid
            .cells
            .iter()
            .map(|cell| cell.below.iter().map(|neighbour| neighbour.cell).collect())
            .collect();
        grid.layers = vec![Vec::new(); grid.cells.iter().map(|cell| cell.depth + 1).max().unwrap_or(0)];
        let tops: Vec<usize> = (0..sizes.len()).filter(|&node| grid.cells[node].above.is_empty()).collect();
        let (order, _) = walk(&below, &tops);
        for cell in order {
            grid.layers[grid.cells[cell].depth].push(cell);
        }
        grid
    }

    /// Gives `link` a cell in each layer that it passes through.
    fn thread(&mut self, link: &Link) -> Vec<usize> {
        let mut chain = vec![link.from];
        for depth in self.cells[link.from].depth + 1..self.cells[link.to].depth {
            chain.push(self.cells.len());
            self.cells.push(Cell { depth, ..Cell::default() });
        }
        chain.push(link.to);
        for (&upper, &lower) in chain.iter().zip(&chain[1..]) {
            let offset = if upper == link.from { link.port } else { 0.0 };
            self.cells[lower].above.push(Neighbour { cell: upper, offset });
            self.cells[upper].below.push(Neighbour { cell: lower, offset: -offset });
        }
        chain[1..chain.len() - 1].to_vec()
    }

    fn closes_cycle(&self, link: &Link) -> bool {
        self.cells[link.to].depth <= self.cells[link.from].depth
    }

    /// Gives a link that closes a cycle a cell in each layer from its source up to its target, beside the way
    /// down and on the side of its port.
    fn thread_back(&mut self, link: &Link, gap: f32) -> Vec<usize> {
        let top = self.cells[link.to].depth;
        let bottom = self.cells[link.from].depth;
        let is_left = link.port < 0.0;
        let beside = |cells: &[Cell], cell: usize| {
            let distance = cells[cell].size.width / 2.0 + gap;
            Neighbour { cell, offset: if is_left { -distance } else { distance } }
        };
        let mut chain = Vec::<usize>::new();
        let mut companion = link.from;
        for depth in (top..=bottom).rev() {
            let id = self.cells.len();
            let mut cell = Cell { depth, ..Cell::default() };
            if depth == top {
                companion = link.to;
                cell.above.push(beside(&self.cells, link.to));
            }
            if let Some(&lower) = chain.last() {
                cell.below.push(Neighbour { cell: lower, offset: 0.0 });
                self.cells[lower].above.push(Neighbour { cell: id, offset: 0.0 });
            } else {
                cell.below.push(beside(&self.cells, link.from));
            }
            let layer = &mut self.layers[depth];
            let place = layer.iter().position(|&other| other == companion);
            layer.insert(place.map_or(layer.len(), |at| at + usize::from(!is_left)), id);
            self.cells.push(cell);
            chain.push(id);
            // A node without parents is no part of the cycle, unless it is the target.
            let mut parents = self.cells[companion].above.iter().map(|parent| parent.cell);
            companion = parents.find(|&parent| !self.cells[parent].above.is_empty()).unwrap_or(companion);
        }
        chain
    }

    /// Where a cell would lie if only its neighbours on one side mattered.
    fn wish(&self, cell: usize, side: Side) -> f32 {
        let cell = &self.cells[cell];
        let neighbours = match side {
            Side::Above => &cell.above,
            Side::Below => &cell.below,
        };
        let sum: f32 = neighbours.iter().map(|it| self.cells[it.cell].x + it.offset).sum();
        if neighbours.is_empty() { cell.x } else { sum / neighbours.len() as f32 }
    }

    /// Puts each cell of a layer as near to its wish as the gaps allow. That is isotonic regression: cells
    /// that would overlap pool, and a pool sits at the mean of its wishes.
    fn place(&mut self, layer: usize, side: Side, gap: f32, may_reorder: bool) {
        let mut cells = std::mem::take(&mut self.layers[layer]);
        if may_reorder {
            cells.sort_by(|&a, &b| self.wish(a, side).total_cmp(&self.wish(b, side)));
        }
        let mut packed = Vec::new();
        let mut pools = Vec::<Pool>::new();
        let mut edge = 0.0;
        for &cell in &cells {
            let half = (self.cells[cell].size.width + gap) / 2.0;
            packed.push(edge + half);
            let mut pool = Pool { sum_of_wishes: self.wish(cell, side) - edge - half, count: 1 };
            edge += 2.0 * half;
            while let Some(last) = pools.pop_if(|last| last.shift() > pool.shift()) {
                pool.sum_of_wishes += last.sum_of_wishes;
                pool.count += last.count;
            }
            pools.push(pool);
        }
        let shifts = pools.iter().flat_map(|pool| std::iter::repeat_n(pool.shift(), pool.count));
        for ((&cell, packed), shift) in cells.iter().zip(packed).zip(shifts) {
            self.cells[cell].x = packed + shift;
        }
        self.layers[layer] = cells;
    }

    /// For each cell, its column over the whole height of its layer.
    fn slots(&self, mut top: f32, gap: f32) -> Vec<Rect> {
        let left = self.cells.iter().map(|cell| cell.x - cell.size.width / 2.0).fold(f32::MAX, f32::min);
        let mut slots = vec![Rect::default(); self.cells.len()];
        for layer in &self.layers {
            let height = layer.iter().map(|&cell| self.cells[cell].size.height).fold(0.0, f32::max);
            for &cell in layer {
                let Cell { x, size, .. } = self.cells[cell];
                let corner = Point::new(x - size.width / 2.0 - left + MARGIN, top);
                slots[cell] = Rect { corner, size: Size::new(size.width, height) };
            }
            top += height + gap;
        }
        slots
    }
}

/// The route of each link. Those that enter one node do so side by side, in the order in which they come.
fn routes(links: &[Link], passages: &[Passage], boxes: &[Rect], gap: f32) -> Vec<Route> {
    let mut entering = vec![Vec::new(); boxes.len()];
    for (at, link) in links.iter().enumerate() {
        entering[link.to].push(at);
    }
    let mut ends = vec![0.0; links.len()];
    for (&node, mut entering) in boxes.iter().zip(entering) {
        entering.sort_by(|&a, &b| passages[a].approach().total_cmp(&passages[b].approach()));
        let approaches: Vec<f32> = entering.iter().map(|&link| passages[link].approach()).collect();
        for (link, end) in entering.into_iter().zip(arrivals(node, &approaches)) {
            ends[link] = end;
        }
    }
    passages.iter().zip(ends).map(|(passage, end)| passage.route(end, gap)).collect()
}

impl Layout {
    /// `gap` is the room between neighbours and between layers.
    pub fn of(sizes: &[Size], links: &[Link], gap: Size, order: Order) -> Layout {
        let mut grid = Grid::new(sizes, links);
        let untangles = order == Order::FewCrossings;
        let mut margin = MARGIN;
        for (at, link) in links.iter().enumerate() {
            if grid.closes_cycle(link) {
                grid.chains[at] = grid.thread_back(link, gap.width);
                margin = SWING + 4.0;
            }
        }
        for sweep in 0..SWEEPS {
            for layer in 0..grid.layers.len() {
                grid.place(layer, Side::Above, gap.width, untangles && sweep > 0);
            }
            for layer in (0..grid.layers.len()).rev() {
                grid.place(layer, Side::Below, gap.width, untangles && sweep + 1 < SWEEPS);
            }
        }
        let slots = grid.slots(margin, gap.height);
        let boxes: Vec<Rect> = slots.iter().zip(sizes).map(|(slot, &size)| Rect { size, ..*slot }).collect();
        let passage = |(link, chain): (&Link, &Vec<usize>)| Passage {
            start: Point::new(boxes[link.from].centre().x + link.port, boxes[link.from].bottom()),
            source: slots[link.from],
            between: chain.iter().map(|&cell| slots[cell]).collect(),
            target: slots[link.to],
            closes_cycle: grid.closes_cycle(link),
        };
        let passages: Vec<Passage> = links.iter().zip(&grid.chains).map(passage).collect();
        let routes = routes(links, &passages, &boxes, gap.height);
        let right = slots.iter().map(|slot| slot.right()).fold(0.0, f32::max);
        let bottom = slots.iter().map(|slot| slot.bottom()).fold(0.0, f32::max);
        Layout { size: Size::new(right + MARGIN, bottom + margin), boxes, routes }
    }
}
