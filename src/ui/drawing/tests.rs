use occurscope_terms::Piece;
use occurscope_terms::random::Random;

use super::*;

/// Layouts of random graphs, with cycles, loops and parallel edges.
fn layouts() -> impl Iterator<Item = (Vec<Link>, Layout)> {
    let mut random = Random::new(10);
    [Order::OfEdges, Order::FewCrossings].repeat(150).into_iter().map(move |order| {
        let sizes: Vec<Size> = (0..1 + random.below(14))
            .map(|_| Size::new(20.0 + random.below(90) as f32, 20.0 + random.below(40) as f32))
            .collect();
        let links: Vec<Link> = (0..random.below(20))
            .map(|_| Link {
                from: random.below(sizes.len()),
                to: random.below(sizes.len()),
                port: random.below(17) as f32 - 8.0,
            })
            .collect();
        let layout = Layout::of(&sizes, &links, Size::new(10.0, 10.0 + random.below(40) as f32), order);
        (links, layout)
    })
}

fn is_within(point: Point, rect: Rect) -> bool {
    (rect.left() + 0.1..rect.right() - 0.1).contains(&point.x)
        && (rect.top() + 0.1..rect.bottom() - 0.1).contains(&point.y)
}

#[test]
fn nodes_stay_apart_and_inside() {
    for (_, Layout { size, boxes, .. }) in layouts() {
        for (at, own) in boxes.iter().enumerate() {
            assert!(own.left() > 0.0 && own.right() < size.width && own.bottom() < size.height);
            for other in &boxes[..at] {
                let is_beside = own.left() > other.right() || other.left() > own.right();
                assert!(is_beside || own.top() > other.bottom() || other.top() > own.bottom());
            }
        }
    }
}

#[test]
fn no_edge_passes_behind_a_node_or_leaves_the_drawing() {
    for (_, Layout { size, boxes, routes }) in layouts() {
        for curve in routes.iter().map(|route| &route.curve) {
            for length in (0..curve.length() as usize).step_by(3) {
                let point = curve.cut(length as f32).end();
                assert!(is_within(point, Rect { corner: Point::ORIGIN, size }), "{curve}");
                assert!(!boxes.iter().any(|&node| is_within(point, node)), "{curve}");
            }
        }
    }
}

#[test]
fn arrowheads_stand_side_by_side() {
    for (links, Layout { boxes, routes, .. }) in layouts() {
        for (node, place) in boxes.iter().enumerate() {
            let entering = links.iter().zip(&routes).filter(|(link, _)| link.to == node);
            let mut tips: Vec<f32> = entering.map(|(_, route)| route.curve.end().x).collect();
            tips.sort_by(f32::total_cmp);
            let room = (0.7 * place.size.width / tips.len() as f32).min(8.0);
            assert!(tips.windows(2).all(|pair| pair[1] - pair[0] >= room));
            assert!(tips.iter().all(|tip| (place.left()..place.right()).contains(tip)));
        }
    }
}

/// A chain of nodes with these keys and names.
fn chain(nodes: &[(usize, &str)]) -> Pose {
    let mut graph = Graph::default();
    for &(key, name) in nodes {
        let node = graph.add(Node::new(Key::Item(key), vec![Piece::plain(name)]));
        if node > 0 {
            graph.link(node - 1, node, EdgeKind::Argument);
        }
    }
    Pose::of(&graph, Arrangement::Layers)
}

#[test]
fn a_rewritten_term_stays_the_same_node() {
    let before = chain(&[(0, "W"), (1, "f"), (2, "g"), (3, "X")]);
    let after = chain(&[(0, "W"), (4, "f"), (5, "g"), (6, "a")]);
    for pose in [before.towards(&after, 0.5), after.towards(&before, 0.5)] {
        let whole = pose.nodes.iter().filter(|posed| posed.presence == 1.0);
        assert_eq!(whole.map(|posed| spoken(&posed.node.pieces)).collect::<String>(), "Wfg");
        assert!(pose.edges.len() == 3 && pose.edges.iter().all(|edge| edge.presence == 1.0));
    }
}

#[test]
fn nodes_never_overlap_on_the_way() {
    let mut random = Random::new(3);
    let mut pose = || {
        let mut keys: Vec<usize> = (0..7).collect();
        let nodes = (0..2 + random.below(5)).map(|_| keys.swap_remove(random.below(keys.len())));
        chain(&nodes.map(|key| (key, &"abcdefg"[key..])).collect::<Vec<_>>())
    };
    for _ in 0..50 {
        let before = pose();
        let after = pose();
        assert!(before.nodes.iter().all(|posed| before.room_for(posed) == 1.0));
        for step in 0..=20 {
            let pose = before.towards(&after, step as f32 / 20.0);
            let drawn = pose.nodes.iter().filter(|posed| pose.room_for(posed) > 0.0);
            let drawn: Vec<Rect> =
                drawn.map(|it| Rect::around(it.place.centre(), it.place.size * pose.room_for(it))).collect();
            for (at, own) in drawn.iter().enumerate() {
                for other in &drawn[..at] {
                    let wide = own.right().min(other.right()) - own.left().max(other.left());
                    let high = own.bottom().min(other.bottom()) - own.top().max(other.top());
                    assert!(wide.min(high) < 0.1);
                }
            }
        }
    }
}
