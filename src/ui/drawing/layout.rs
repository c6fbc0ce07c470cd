//! [`Layout`]: a layered drawing of a directed graph, from top to bottom, after Sugiyama.

use super::px;
use crate::digraph::Digraph;

const MARGIN: f32 = 14.0;
const SWEEPS: usize = 4;
/// How far an edge that closes a cycle swings out to the side.
const SWING: f32 = 34.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size(pub f32, pub f32);

#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    /// Where it leaves its node, from the middle of the lower side.
    pub port: f32,
}

pub struct Route {
    /// An SVG path. From its last `M` on, it is the arrowhead.
    pub path: String,
    /// A good place for a label.
    pub middle: (f32, f32),
}

pub struct Layout {
    pub size: Size,
    pub centres: Vec<(f32, f32)>,
    pub routes: Vec<Route>,
}

/// The nodes, and one more for each layer that an edge passes through.
struct Grid {
    sizes: Vec<Size>,
    /// For each, its neighbours above and below, with the offset at which the edge is straight.
    neighbours: Vec<[Vec<(usize, f32)>; 2]>,
    layers: Vec<Vec<usize>>,
    x: Vec<f32>,
}

/// Walks depth first from each of `roots` that is not reached yet. Returns the order of arrival, and which
/// edges close a cycle.
fn walk(
    leaving: &[Vec<(usize, usize)>],
    roots: impl Iterator<Item = usize>,
    edges: usize,
) -> (Vec<usize>, Vec<bool>) {
    let (mut order, mut back, mut state) = (Vec::new(), vec![false; edges], vec![0_u8; leaving.len()]);
    for root in roots {
        let mut open = if state[root] == 0 { vec![(root, 0)] } else { Vec::new() };
        while let Some((node, next)) = open.pop() {
            order.extend((next == 0).then_some(node));
            state[node] = if next < leaving[node].len() { 1 } else { 2 };
            if let Some(&(edge, to)) = leaving[node].get(next) {
                back[edge] = state[to] == 1;
                open.push((node, next + 1));
                open.extend((state[to] == 0).then_some((to, 0)));
            }
        }
    }
    (order, back)
}

impl Grid {
    fn pull(&self, node: usize, side: usize) -> f32 {
        let neighbours = &self.neighbours[node][side];
        let sum: f32 = neighbours.iter().map(|&(other, offset)| self.x[other] + offset).sum();
        if neighbours.is_empty() { self.x[node] } else { sum / neighbours.len() as f32 }
    }

    /// Puts each node of a layer as near to its neighbours on one side as the gaps allow. That is isotonic
    /// regression: nodes that would overlap pool, and a pool sits at the mean of its wishes.
    fn place(&mut self, layer: usize, side: usize, gap: f32, reorder: bool) {
        let mut nodes: Vec<(f32, usize)> = Vec::new();
        for &node in &self.layers[layer] {
            let wish = self.pull(node, side);
            nodes.insert(
                if reorder { nodes.partition_point(|other| other.0 <= wish) } else { nodes.len() },
                (wish, node),
            );
        }
        let (mut offsets, mut pools, mut edge) = (Vec::new(), Vec::<(f32, usize)>::new(), 0.0);
        for &(wish, node) in &nodes {
            let half = (self.sizes[node].0 + gap) / 2.0;
            offsets.push(edge + half);
            let mut pool = (wish - edge - half, 1);
            edge += 2.0 * half;
            while let Some(last) = pools.pop_if(|last| last.0 / last.1 as f32 > pool.0 / pool.1 as f32) {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
        }
        let shifts = pools.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f32, count));
        shifts
            .zip(offsets)
            .zip(&nodes)
            .for_each(|((shift, offset), &(_, node))| self.x[node] = shift + offset);
        self.layers[layer] = nodes.into_iter().map(|(_, node)| node).collect();
    }
}

fn point((x, y): (f32, f32)) -> String {
    format!("{} {}", px(x), px(y))
}

impl Layout {
    /// `gap` is the room between neighbours and between layers. With `untangle`, nodes may change places to
    /// cross less; otherwise they keep the order of their edges.
    pub fn of(sizes: &[Size], links: &[Link], gap: Size, untangle: bool) -> Layout {
        let (mut leaving, mut is_source) = (vec![Vec::new(); sizes.len()], vec![true; sizes.len()]);
        for (edge, link) in links.iter().enumerate() {
            leaving[link.from].push((edge, link.to));
            is_source[link.to] = false;
        }
        let roots = || (0..sizes.len()).filter(|&node| is_source[node]).chain(0..sizes.len());
        let (_, back) = walk(&leaving, roots(), links.len());
        let mut forward = Digraph::default();
        leaving.iter().for_each(|edges| {
            forward.add_node(edges.iter().filter(|&&(edge, _)| !back[edge]).map(|&(_, to)| to as u32))
        });
        let mut depths: Vec<usize> =
            forward.depths(&forward.components()).into_iter().map(|depth| depth as usize).collect();
        for source in (0..sizes.len()).filter(|&node| is_source[node]) {
            depths[source] =
                forward.successors(source).iter().map(|&to| depths[to as usize] - 1).min().unwrap_or(0);
        }

        let mut grid = Grid {
            sizes: sizes.to_vec(),
            neighbours: vec![Default::default(); sizes.len()],
            layers: Vec::new(),
            x: Vec::new(),
        };
        let mut chains = vec![Vec::new(); links.len()];
        for (link, chain) in
            links.iter().zip(&mut chains).zip(&back).filter_map(|(pair, &is_back)| (!is_back).then_some(pair))
        {
            chain.push(link.from);
            for depth in depths[link.from] + 1..depths[link.to] {
                chain.push(grid.sizes.len());
                grid.sizes.push(Size(0.0, 0.0));
                grid.neighbours.push(Default::default());
                depths.push(depth);
            }
            chain.push(link.to);
            for (at, pair) in chain.windows(2).enumerate() {
                let port = if at == 0 { link.port } else { 0.0 };
                grid.neighbours[pair[1]][0].push((pair[0], port));
                grid.neighbours[pair[0]][1].push((pair[1], -port));
            }
        }
        let below: Vec<Vec<(usize, usize)>> =
            grid.neighbours.iter().map(|[_, below]| below.iter().map(|&(to, _)| (0, to)).collect()).collect();
        grid.layers = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
        walk(&below, roots(), 1).0.into_iter().for_each(|node| grid.layers[depths[node]].push(node));
        grid.x = vec![0.0; grid.sizes.len()];
        let count = grid.layers.len();
        for sweep in 0..SWEEPS {
            (0..count).for_each(|layer| grid.place(layer, 0, gap.0, untangle && sweep > 0));
            (0..count).rev().for_each(|layer| grid.place(layer, 1, gap.0, untangle && sweep + 1 < SWEEPS));
        }
        Layout::finish(&grid, &depths, links, &chains, gap.1, sizes.len())
    }

    fn finish(
        grid: &Grid,
        depths: &[usize],
        links: &[Link],
        chains: &[Vec<usize>],
        gap: f32,
        count: usize,
    ) -> Layout {
        let side = |node: usize, sign: f32| grid.x[node] + sign * grid.sizes[node].0 / 2.0;
        let left = (0..grid.x.len()).map(|node| side(node, -1.0)).fold(f32::MAX, f32::min) - MARGIN;
        let mut right = (0..grid.x.len()).map(|node| side(node, 1.0)).fold(left, f32::max) - left;
        let (mut bands, mut bottom) = (Vec::new(), MARGIN - gap);
        for layer in &grid.layers {
            let top = bottom + gap;
            bottom = top + layer.iter().map(|&node| grid.sizes[node].1).fold(0.0, f32::max);
            bands.push((top, bottom));
        }
        let centre = |node: usize| (grid.x[node] - left, bands[depths[node]].0 + grid.sizes[node].1 / 2.0);
        let mut route = |(link, chain): (&Link, &Vec<usize>)| {
            let ((x, y), Size(width, height)) = (centre(link.from), grid.sizes[link.from]);
            if chain.is_empty() {
                let (end_x, end_y) = centre(link.to);
                let spread = if link.from == link.to { 7.0 } else { 0.0 };
                let (start, end) = (
                    (x + width / 2.0, y + spread),
                    (end_x + grid.sizes[link.to].0 / 2.0 + 2.0, end_y - spread),
                );
                let out = start.0.max(end.0) + SWING + (y - end_y) / 8.0;
                right = right.max(out);
                let controls = [(out, start.1 + 3.0 * spread), (out, end.1 - 2.0 * spread)].map(point);
                let line = format!("M{}C{} {} {}", point(start), controls[0], controls[1], point(end));
                let path = format!("{line}M{}m6 -4l-6 4l6 4", point(end));
                return Route { path, middle: (out - SWING / 4.0, (y + end_y) / 2.0) };
            }
            let mut here = (x + link.port, bands[depths[link.from]].1);
            let (mut path, mut middle) =
                (format!("M{}V{}", point((here.0, y + height / 2.0)), px(here.1)), None);
            for &node in &chain[1..] {
                // Edges arrive a little to the side that they come from, so that arrowheads do not pile up.
                let reach = grid.sizes[node].0 * 0.3;
                let next = (
                    centre(node).0 + ((here.0 - centre(node).0) * 0.15).max(-reach).min(reach),
                    bands[depths[node]].0 - 2.0,
                );
                let half = (here.1 + next.1) / 2.0;
                middle.get_or_insert(((here.0 + next.0) / 2.0, half - 2.0));
                path +=
                    &format!("C{} {} {}", point((here.0, half)), point((next.0, half - 4.0)), point(next));
                here = (next.0, bands[depths[node]].1);
                path += &if node == link.to {
                    format!("M{}m-4 -6l4 6l4 -6", point(next))
                } else {
                    format!("V{}", px(here.1))
                };
            }
            Route { path, middle: middle.unwrap_or(here) }
        };
        let routes = links.iter().zip(chains).map(&mut route).collect();
        Layout {
            size: Size(right + MARGIN, bottom.max(0.0) + MARGIN),
            centres: (0..count).map(centre).collect(),
            routes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn nodes_stay_apart_and_inside() {
        let mut random = Random::new(10);
        for round in 0..200 {
            let sizes: Vec<Size> = (0..1 + random.below(14))
                .map(|_| Size(20.0 + random.below(90) as f32, 20.0 + random.below(40) as f32))
                .collect();
            let links: Vec<Link> = (0..random.below(20))
                .map(|_| Link { from: random.below(sizes.len()), to: random.below(sizes.len()), port: 0.0 })
                .collect();
            let layout = Layout::of(&sizes, &links, Size(10.0, 10.0), round % 2 == 0);
            for (at, (&(x, y), size)) in layout.centres.iter().zip(&sizes).enumerate() {
                assert!(
                    x > size.0 / 2.0 && x + size.0 / 2.0 < layout.size.0 && y + size.1 / 2.0 < layout.size.1
                );
                let mut earlier = layout.centres.iter().zip(&sizes).take(at);
                assert!(earlier.all(|(other, its)| (x - other.0).abs() > (size.0 + its.0) / 2.0
                    || (y - other.1).abs() > (size.1 + its.1) / 2.0));
            }
        }
    }
}
