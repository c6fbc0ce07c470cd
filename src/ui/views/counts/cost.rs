//! What the algorithms cost, on this input and along a family.

use yew::prelude::*;

use crate::syntax::Problem;
use crate::ui::drawing::chart::growth_chart;
use crate::ui::state::Setting;
use crate::ui::widgets::{Ui, all, card, figure, save_button, say, tag, text};
use crate::unify::cost::{ALGORITHMS, Cost, Family, costs};

const LARGEST: usize = 16;
const METRICS: [&str; 3] = ["operations", "records", "symbols"];

fn metric(cost: Cost, metric: usize) -> u64 {
    [cost.operations, cost.records, cost.symbols][metric]
}

#[derive(Properties, PartialEq)]
struct Props {
    family: Family,
    shown: usize,
}

/// A component, so that the family is run only when it changes.
#[component]
fn Growth(&Props { family, shown }: &Props) -> Html {
    let problems = (1..=LARGEST).filter_map(|n| Problem::read(&family.text(n), None).ok());
    let table: Vec<[Cost; 3]> =
        problems.map(|mut problem| costs(&mut problem.terms, &problem.equations)).collect();
    let series =
        [0, 1, 2].map(|at| (ALGORITHMS[at], table.iter().map(|row| metric(row[at], shown)).collect()));
    let remark =
        [text("At n = 2: "), say("span", "math", family.text(2)), text(". The scale is logarithmic.")];
    tag("figure", "", [growth_chart(METRICS[shown], &series), tag("figcaption", "", remark)])
}

pub fn cost(ui: &mut Ui) -> Html {
    let (state, Some(reading)) = (ui.state, &ui.state.reading) else { return Html::default() };
    let counted = reading.costs.get_or_init(|| costs(ui.terms, &reading.equations));
    let rows = ALGORITHMS.iter().zip(counted).map(|(name, &cost)| {
        let cells = [cost.steps, cost.operations, cost.records, cost.symbols].map(|value| {
            say(
                "td",
                "",
                format!("{}{}", if cost.complete { "" } else { "≥ " }, figure(&value.to_string(), 6)),
            )
        });
        tag("tr", "", [say("th", "", *name), all(cells)])
    });
    let head = tag(
        "tr",
        "",
        [say("td", "", ""), all(["steps"].iter().chain(&METRICS).map(|name| say("th", "", *name)))],
    );
    let words = [
        "Operations are the symbols looked at or written, with terms as trees. \
            Records (equations too) and symbols are the most held at one time. MMA and \
            MMA⁻ always take the first equation.",
        "Only the last test of the count lists, whether E1 is empty, takes constant \
            time. The counting and phase two visit every occurrence of a variable.",
    ];
    let own = card(
        "",
        text("The cost for this input"),
        Html::default(),
        all([
            tag("table", "", [tag("thead", "", [head]), tag("tbody", "", rows)]),
            all(words.map(|words| say("p", "aside", words))),
        ]),
    );
    let families = ui.segments(
        "Family",
        Family::ALL.map(|family| (family.name(), family == state.family, Setting::Family(family))),
    );
    let metrics =
        ui.segments("Measure", [0, 1, 2].map(|at| (METRICS[at], at == state.metric, Setting::Metric(at))));
    let growth = all([
        tag("div", "row", [families, metrics]),
        html! { <Growth family={state.family} shown={state.metric}/> },
    ]);
    tag(
        "div",
        "columns even",
        [own, card("chart", text("The cost as inputs grow"), save_button("cost"), growth)],
    )
}
