//! Line charts.

use yew::prelude::*;

use super::{Size, caption, ending_shape, path, px, svg};
use crate::ui::widgets::{all, figure, subscript};
use crate::unify::Measure;

fn polyline(points: &[(f32, f32)]) -> String {
    points
        .iter()
        .enumerate()
        .map(|(at, &(x, y))| format!("{}{} {}", if at == 0 { 'M' } else { 'L' }, px(x), px(y)))
        .collect()
}

/// The three components of the measure over the steps from `first` on, with the one that fell marked.
pub fn measure_chart(measures: &[Measure], first: usize) -> Html {
    const NAMES: [&str; 3] = ["‖E‖", "f45a", "f5b"];
    const ROW: f32 = 50.0;
    let x = |at: usize| 62.0 + 250.0 * at as f32 / (measures.len() - 1).max(6) as f32;
    let now = &measures[measures.len() - 1];
    let rows = (0..3).map(|row| {
        // ‖E‖ is exponential in the terms' sizes, so each value is drawn by its rank.
        let rank =
            |measure: &Measure| measures.iter().filter(|other| other.0[row] < measure.0[row]).count() as f32;
        let (top, base) = (measures.iter().map(rank).fold(1.0, f32::max), ROW * (row + 1) as f32 - 10.0);
        let points: Vec<(f32, f32)> = measures
            .iter()
            .enumerate()
            .map(|(at, measure)| (x(at), base - 28.0 * rank(measure) / top))
            .collect();
        let dots = points.iter().enumerate().map(|(at, &(x, y))| {
            match at > 0 && measures[at].first_difference(&measures[at - 1]) == Some(row) {
                true => path("fell", format!("M{} {}l-6 -10h12z", px(x), px(y + 6.0))),
                false => path("dot", format!("M{} {}h0", px(x), px(y))),
            }
        });
        let value = caption("end", (400.0, base - 14.0), &figure(&now.0[row].to_string(), 7));
        all([
            path("axis", format!("M0 {}H400", px(base + 9.0))),
            caption("start", (0.0, base - 14.0), NAMES[row]),
            path("edge", polyline(&points)),
            all(dots),
            value,
        ])
    });
    let steps = [0, measures.len() - 1]
        .map(|at| caption("small", (x(at), 3.0 * ROW + 12.0), &format!("E{}", subscript(first + at))));
    let values: Vec<String> = NAMES
        .iter()
        .zip(&now.0)
        .map(|(name, value)| format!("{name} is {}", figure(&value.to_string(), 7)))
        .collect();
    svg(
        "img",
        format!("The termination measure: {}", values.join(", ")),
        Size(400.0, 3.0 * ROW + 24.0),
        all(rows.chain(steps)),
    )
}

/// Named series of values for n = 1, 2, …, on a logarithmic scale.
pub fn growth_chart(name: &str, series: &[(&str, Vec<u64>)]) -> Html {
    let (count, top) = (
        series[0].1.len(),
        series.iter().flat_map(|(_, values)| values).max().map_or(1, |top| top.max(&1).ilog10() + 1),
    );
    // The logarithm, linear between powers of two, is exact to a pixel or so here.
    let log = |value: u64| {
        (value.ilog2() as f32 + value as f32 / (1_u64 << value.ilog2()) as f32 - 0.96)
            / std::f32::consts::LOG2_10
    };
    let place = |at: usize, value: u64| {
        (64.0 + 340.0 * at as f32 / (count - 1) as f32, 216.0 - 180.0 * log(value.max(1)) / top as f32)
    };
    let grid = (0..=top).map(|power| {
        let y = 216.0 - 180.0 * power as f32 / top as f32;
        all([
            path("axis", format!("M58 {}H410", px(y))),
            caption("small end", (52.0, y), &figure(&10_u64.pow(power).to_string(), 6).replace("1.00·", "")),
        ])
    });
    let ticks =
        (1..count).step_by(2).map(|at| caption("small", (place(at, 1).0, 232.0), &(at + 1).to_string()));
    let lines = series.iter().enumerate().map(|(index, (name, values))| {
        let points: Vec<(f32, f32)> =
            values.iter().enumerate().map(|(at, &value)| place(at, value)).collect();
        let key = (70.0 + 100.0 * index as f32, 12.0);
        let marks = points.iter().chain([&key]).map(|&point| ending_shape(index, true, point, 4.0));
        let body = all([
            path("edge", polyline(&points)),
            all(marks),
            caption("small start", (key.0 + 10.0, key.1), name),
        ]);
        html! { <g class={["series v0", "series v1", "series v2"][index]}>{body}</g> }
    });
    let ends: Vec<String> =
        series.iter().map(|(name, values)| format!("{name} {}", values[count - 1])).collect();
    let body = all(grid.chain(ticks).chain(lines).chain([caption("small", (30.0, 232.0), "n")]));
    svg("img", format!("{name} against n. At n = {count}: {}", ends.join(", ")), Size(420.0, 244.0), body)
}
