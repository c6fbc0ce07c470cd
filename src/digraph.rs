//! [`Digraph`], a directed graph on the numbers 0 to n - 1, and its strongly connected components.

#[derive(Clone, Debug, Default)]
pub struct Digraph {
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

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn successors(&self, node: usize) -> &[u32] {
        let start = if node == 0 { 0 } else { self.ends[node - 1] };
        &self.targets[start as usize..self.ends[node] as usize]
    }

    /// For each node of an acyclic graph, the length of the longest path that leads to it.
    pub fn depths(&self, components: &Components) -> Vec<u32> {
        let mut depths = vec![0; self.len()];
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
        let mut neighbours = vec![Vec::new(); self.len()];
        for node in (0..self.len() as u32).filter(|&node| kept(node)) {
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
        let (components, mut walk, mut places) = (self.components(), Vec::new(), vec![None; self.len()]);
        let mut at = (0..self.len()).find(|&node| components.on_cycle(node));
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
        const NONE: u32 = u32::MAX;
        let mut found = Components { of: vec![NONE; self.len()], ..Components::default() };
        // A node's place on `open` serves as its visit number.
        let (mut low, mut open) = (vec![NONE; self.len()], Vec::new());
        let mut path: Vec<(usize, u32, &[u32])> = Vec::new();
        for root in 0..self.len() {
            let mut entering = (low[root] == NONE).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    low[node] = open.len() as u32;
                    path.push((node, low[node], self.successors(node)));
                    open.push(node as u32);
                }
                let Some((node, place, rest)) = path.last_mut() else { break };
                match rest.first().map(|&next| next as usize) {
                    Some(next) if low[next] == NONE => entering = Some(next),
                    Some(next) => {
                        if found.of[next] == NONE {
                            low[*node] = low[*node].min(low[next]);
                        }
                        *rest = &rest[1..];
                    }
                    None => {
                        if low[*node] == *place {
                            let members = &open[*place as usize..];
                            for &member in members {
                                found.of[member as usize] = found.cyclic.len() as u32;
                                found.order.push(member);
                            }
                            found.cyclic.push(
                                members.len() > 1
                                    || self.successors(*node).iter().any(|&next| next == members[0]),
                            );
                            open.truncate(*place as usize);
                        }
                        path.pop();
                    }
                }
            }
        }
        found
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
