//! What the algorithms cost, on this input and along a family.

use occurscope_terms::superscript;
use occurscope_terms::syntax::Problem;
use occurscope_unify::Given;
use occurscope_unify::cost::{Family, costs};
use yew::prelude::*;

use crate::ui::components::{Figure, Segments};
use crate::ui::drawing::{Point, Shape, Size, caption, path, polyline, px, svg};
use crate::ui::numbers::figure;
use crate::ui::state::{MethodAction, Metric};
use crate::ui::store::{use_reading, use_sender, use_store};

/// The chart runs from n = 1 to this.
const LARGEST: usize = 16;

/// Where a value lies in a chart whose logarithmic scale has so many decades.
fn place(n: usize, value: u64, decades: u32) -> Point {
    let height = (value.max(1) as f32).log10() / decades as f32;
    Point::new(64.0 + 340.0 * (n - 1) as f32 / (LARGEST - 1) as f32, 216.0 - 204.0 * height)
}

fn grid(decades: u32) -> Html {
    let decade = |power: u32| {
        let value = 10_u64.pow(power);
        let y = place(1, value, decades).y;
        let name = if power < 6 { figure(value, 6) } else { format!("10{}", superscript(power)) };
        html! {
            <>
                {path("axis", format!("M58 {}H410", px(y)))}{caption("small end", Point::new(52.0, y), &name)}
            </>
        }
    };
    html! {
        <>
            {for (0..=decades).map(decade)}
            for n in (2..=LARGEST).step_by(2) {
                {caption("small", place(n, 1, decades).moved(0.0, 16.0), &n.to_string())}
            }
            {caption("small", Point::new(30.0, 232.0), "n")}
        </>
    }
}

#[derive(Properties, PartialEq)]
struct GrowthProps {
    family: Family,
    metric: Metric,
}

#[component]
fn Growth(&GrowthProps { family, metric }: &GrowthProps) -> Html {
    let problems = (1..=LARGEST).filter_map(|n| Problem::read(&family.text(n), None).ok());
    let row = |Problem { mut terms, equations, .. }| {
        costs(&mut terms, Given { equations: &equations, is_one_set: false })
    };
    let table: Vec<_> = problems.map(row).collect();
    let top = table.iter().flatten().map(|&cost| metric.of(cost)).max();
    let last = &table[LARGEST - 1];
    let decades = top.and_then(u64::checked_ilog10).unwrap_or(0) + 1;
    let legend_rows = last.len().div_ceil(Shape::ALL.len());
    let series = last.iter().zip(Shape::ALL.into_iter().cycle()).enumerate().map(|(column, (cost, shape))| {
        let across = column % Shape::ALL.len();
        let down = column / Shape::ALL.len();
        let values = table.iter().map(|row| metric.of(row[column]));
        let points: Vec<Point> = (1..).zip(values).map(|(n, value)| place(n, value, decades)).collect();
        let key = Point::new(70.0 + 110.0 * across as f32, 256.0 + 18.0 * down as f32);
        html! {
            <g class={classes!("series", format!("v{}", column % 8), (down % 2 == 1).then_some("hollow"))}>
                {path("edge", polyline(&points))}
                {for points.iter().chain([&key]).map(|&point| shape.draw(classes!(), point, 4.0))}
                {caption("small start", key.moved(10.0, 0.0), cost.name)}
            </g>
        }
    });
    let ends: Vec<String> = last.iter().map(|&cost| format!("{} {}", cost.name, metric.of(cost))).collect();
    let name = format!("{} against n. At n = {LARGEST}: {}", metric.name(), ends.join(", "));
    let size = Size::new(420.0, 250.0 + 18.0 * legend_rows as f32);
    let remark = html! {
        <>{"At n = 2: "}<span class="math">{family.text(2)}</span>{". The scale is logarithmic."}</>
    };
    html! {
        <Figure name="cost" caption={remark}>
            {svg("img", name, size, html! { <>{grid(decades)}{for series}</> })}
        </Figure>
    }
}

#[component]
pub fn Cost() -> Html {
    let store = use_store();
    let send = use_sender();
    let reading = use_reading();
    let family = store.state().methods.family;
    let metric = store.state().methods.metric;
    let families = Family::ALL.map(|it| send.choice(it.name(), it == family, MethodAction::PlotFamily(it)));
    let metrics = Metric::ALL.map(|it| send.choice(it.name(), it == metric, MethodAction::PlotMetric(it)));
    html! {
        <>
            <table>
                <caption>{"The cost for this input"}</caption>
                <thead>
                    <tr><td/><th>{"steps"}</th>for metric in Metric::ALL { <th>{metric.name()}</th> }</tr>
                </thead>
                <tbody>
                    for cost in reading.costs() {
                        <tr>
                            <th>{cost.name}</th>
                            for value in [cost.steps, cost.operations, cost.records, cost.symbols] {
                                <td>if !cost.complete { {"≥ "} }{figure(value, 6)}</td>
                            }
                        </tr>
                    }
                </tbody>
            </table>
            <p class="aside">
                {"Operations are the symbols looked at or written, with terms as trees. "}
                {"Records (equations too) and symbols are the most held at one time. "}
                {"MMA and MMA⁻ always take the first equation."}
            </p>
            <p class="aside">
                {"Only the last test of the count lists, whether E1 is empty, takes constant time. "}
                {"The counting and phase two visit every occurrence of a variable."}
            </p>
            <h2>{"The cost as inputs grow"}</h2>
            <div class="row">
                <Segments label="Family" choices={families.to_vec()}/>
                <Segments label="Measure" choices={metrics.to_vec()}/>
            </div>
            <Growth {family} {metric}/>
        </>
    }
}
