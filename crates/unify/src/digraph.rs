//! [`Digraph`], a directed graph on the numbers 0 to n - 1, and its strongly connected components.

#[derive(Clone, Debug, Default)]
pub struct Digraph {
    /// For each node, where its edges end in `targets`.
    ends: Vec<u32>,
    targets: Vec<u32>,
}

/// The strongly connected components of a graph, numbered so that no edge leads to a higher number.
#[derive(Clone, Debug, Default)]
pub struct Components {
    /// The component of each node.
    pub of: Vec<u32>,
    /// The nodes, by rising component.
    pub order: Vec<u32>,
    /// For each component, whether it holds a cycle.
    pub cyclic: Vec<bool>,
}

impl Components {
    pub fn on_cycle(&self, node: usize) -> bool {
        self.cyclic[self.of[node] as usize]
    }

    pub fn has_cycle(&self) -> bool {
        self.cyclic.contains(&true)
    }
}

impl Digraph {
    /// Adds the next node, with an edge to each of `successors`.
    pub fn add_node(&mut self, successors: impl IntoIterator<Item = u32>) {
        for to in successors {
            self.add_edge(to);
        }
        self.end_node();
    }

    /// Adds an edge from the node that [`Digraph::end_node`] will add.
    pub fn add_edge(&mut self, to: u32) {
        self.targets.push(to);
    }

    pub fn end_node(&mut self) {
        self.ends.push(self.targets.len() as u32);
    }

    pub fn node_count(&self) -> usize {
        self.ends.len()
    }

    pub fn successors(&self, node: usize) -> &[u32] {
        let start = if node == 0 { 0 } else { self.ends[node - 1] };
        &self.targets[start as usize..self.ends[node] as usize]
    }

    /// For each node of an acyclic graph, the length of the longest path that leads to it.
    pub fn depths(&self, components: &Components) -> Vec<u32> {
        let mut depths = vec![0; self.node_count()];
        for &node in components.order.iter().rev() {
            for &next in self.successors(node as usize) {
                depths[next as usize] = depths[next as usize].max(depths[node as usize] + 1);
            }
        }
        depths
    }

    /// For each node, a number that it shares with the `kept` nodes that it is joined to, whichever way the
    /// edges point.
    pub fn groups(&self, kept: impl Fn(u32) -> bool) -> Vec<u32> {
        let mut neighbours = vec![Vec::new(); self.node_count()];
        for node in (0..self.node_count() as u32).filter(|&node| kept(node)) {
            for &next in self.successors(node as usize).iter().filter(|&&next| kept(next)) {
                neighbours[node as usize].push(next);
                neighbours[next as usize].push(node);
            }
        }
        let mut undirected = Digraph::default();
        for neighbours in neighbours {
            undirected.add_node(neighbours);
        }
        undirected.components().of
    }

    /// The nodes of one cycle, in order; none, if there is no cycle.
    pub fn cycle(&self) -> Vec<usize> {
        let components = self.components();
        let mut walk = Vec::new();
        let mut places = vec![None; self.node_count()];
        let mut at = (0..self.node_count()).find(|&node| components.on_cycle(node));
        while let Some(node) = at {
            if let Some(start) = places[node].replace(walk.len()) {
                return walk.split_off(start);
            }
            walk.push(node);
            at = self
                .successors(node)
                .iter()
                .map(|&next| next as usize)
                .find(|&next| components.of[next] == components.of[node]);
        }
        walk
    }

    /// Tarjan's algorithm, with its stack on the heap.
    pub fn components(&self) -> Components {
        let mut search = Tarjan {
            graph: self,
            found: Components { of: vec![NONE; self.node_count()], ..Components::default() },
            low: vec![NONE; self.node_count()],
            open: Vec::new(),
            path: Vec::new(),
        };
        for root in 0..self.node_count() {
            if search.low[root] == NONE {
                search.explore(root);
            }
        }
        search.found
    }
}

const NONE: u32 = u32::MAX;

struct Tarjan<'a> {
    graph: &'a Digraph,
    found: Components,
    /// For each node that was entered, the lowest place on `open` that it is known to reach.
    low: Vec<u32>,
    /// The nodes that were entered and have no component yet.
    open: Vec<u32>,
    path: Vec<Visit<'a>>,
}

struct Visit<'a> {
    node: usize,
    /// Its place on `open`.
    place: u32,
    successors_left: &'a [u32],
}

impl Tarjan<'_> {
    fn enter(&mut self, node: usize) {
        let place = self.open.len() as u32;
        self.low[node] = place;
        self.open.push(node as u32);
        self.path.push(Visit { node, place, successors_left: self.graph.successors(node) });
    }

    fn explore(&mut self, root: usize) {
        self.enter(root);
        while let Some(visit) = self.path.last_mut() {
            let Visit { node, place, successors_left } = *visit;
            match successors_left.first().map(|&next| next as usize) {
                Some(next) if self.low[next] == NONE => self.enter(next),
                Some(next) => {
                    if self.found.of[next] == NONE {
                        self.low[node] = self.low[node].min(self.low[next]);
                    }
                    visit.successors_left = &successors_left[1..];
                }
                None => {
                    self.path.pop();
                    if self.low[node] == place {
                        self.close_component(node, place as usize);
                    }
                }
            }
        }
    }

    /// Makes a component of `root`, which is at `place` on `open`, and of all that follow it there.
    fn close_component(&mut self, root: usize, place: usize) {
        let has_loop = self.graph.successors(root).contains(&(root as u32));
        let number = self.found.cyclic.len() as u32;
        self.found.cyclic.push(has_loop || self.open.len() > place + 1);
        for member in self.open.drain(place..) {
            self.found.of[member as usize] = number;
            self.found.order.push(member);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Digraph;

    #[test]
    fn components_come_successors_first() {
        let mut graph = Digraph::default();
        for successors in [&[1][..], &[2], &[1, 3], &[], &[4, 0]] {
            graph.add_node(successors.iter().copied());
        }
        let components = graph.components();
        assert_eq!(components.of, [2, 1, 1, 0, 3]);
        assert_eq!(components.cyclic, [false, true, false, true]);
        assert_eq!(graph.cycle(), [1, 2]);
    }
}
