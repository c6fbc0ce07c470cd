//! [`Curve`]: the line of an edge, in a form that can be bent, cut short and turned into another.

use std::fmt;

use super::Point;

/// A cubic Bézier curve, by its control points.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Cubic([Point; 4]);

impl Cubic {
    /// A guess that is exact for a straight line: halfway between the chord and the way along the controls.
    fn length(self) -> f32 {
        let [a, b, c, d] = self.0;
        (a.distance(d) + a.distance(b) + b.distance(c) + c.distance(d)) / 2.0
    }

    /// After de Casteljau.
    fn split(self, share: f32) -> [Cubic; 2] {
        let [a, b, c, d] = self.0;
        let ab = a.towards(b, share);
        let bc = b.towards(c, share);
        let cd = c.towards(d, share);
        let abc = ab.towards(bc, share);
        let bcd = bc.towards(cd, share);
        let cut = abc.towards(bcd, share);
        [Cubic([a, ab, abc, cut]), Cubic([cut, bcd, cd, d])]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// The start, and then two controls and an end for each piece.
    points: Vec<Point>,
}

impl Curve {
    pub fn starting(start: Point) -> Curve {
        Curve { points: vec![start] }
    }

    pub fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    pub fn curve_to(&mut self, leaving: Point, arriving: Point, end: Point) {
        self.points.extend([leaving, arriving, end]);
    }

    pub fn line_to(&mut self, end: Point) {
        let start = self.end();
        if start != end {
            self.curve_to(start.towards(end, 1.0 / 3.0), start.towards(end, 2.0 / 3.0), end);
        }
    }

    /// This curve, a straight line to the start of `next`, and `next`.
    pub fn then(mut self, next: Curve) -> Curve {
        self.line_to(next.points[0]);
        self.points.extend(&next.points[1..]);
        self
    }

    fn pieces(&self) -> impl Iterator<Item = Cubic> {
        self.points.windows(4).step_by(3).map(|it| Cubic([it[0], it[1], it[2], it[3]]))
    }

    pub fn length(&self) -> f32 {
        self.pieces().map(Cubic::length).sum()
    }

    /// The first part of the curve, of about this length.
    pub fn cut(&self, mut length: f32) -> Curve {
        let mut part = Curve::starting(self.points[0]);
        for piece in self.pieces() {
            if length <= 0.0 {
                break;
            }
            let [Cubic([_, leaving, arriving, end]), _] = piece.split((length / piece.length()).min(1.0));
            part.curve_to(leaving, arriving, end);
            length -= piece.length();
        }
        part
    }

    /// The curve with its two ends moved by so much, and the rest in proportion.
    pub fn bent(&self, at_start: Point, at_end: Point) -> Curve {
        let last = (self.points.len() - 1).max(1) as f32;
        let shift = |at: usize| at_start.towards(at_end, at as f32 / last);
        Curve { points: self.points.iter().enumerate().map(|(at, &point)| point + shift(at)).collect() }
    }

    /// The same line in at least so many points, by halving the longest pieces.
    fn refined(&self, count: usize) -> Vec<Point> {
        let mut curve = self.clone();
        while curve.points.len() < count {
            let longest =
                curve.pieces().enumerate().max_by(|(_, a), (_, b)| a.length().total_cmp(&b.length()));
            let Some((at, piece)) = longest else { return vec![self.end(); count] };
            let [Cubic([_, a, b, cut]), Cubic([_, c, d, _])] = piece.split(0.5);
            curve.points.splice(3 * at + 1..3 * at + 3, [a, b, cut, c, d]);
        }
        curve.points
    }

    /// So far along the way to `other`, from 0 to 1.
    pub fn towards(&self, other: &Curve, share: f32) -> Curve {
        let count = self.points.len().max(other.points.len());
        let pairs = self.refined(count).into_iter().zip(other.refined(count));
        Curve { points: pairs.map(|(from, to)| from.towards(to, share)).collect() }
    }

    /// The `d` of an arrowhead at the end. It points down, since edges enter a node from above.
    pub fn head(&self) -> String {
        format!("M{}m-3.5 -6l3.5 6l3.5 -6", self.end())
    }
}

/// As the `d` of a path.
impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "M{}", self.points[0])?;
        self.pieces()
            .try_for_each(|Cubic([_, leaving, arriving, end])| write!(f, "C{leaving} {arriving} {end}"))
    }
}
