//! The places that may need the check, each with its reason.

use occurscope_course::link::{Field, View};
use occurscope_prolog_results::{Evidence, Hit, Place, Site};
use yew::prelude::*;

use super::repair::RepairOffer;
use crate::ui::components::{Gloss, JobProgress, Pointer};
use crate::ui::excerpt::abridged;
use crate::ui::state::{ProgramAction, State};
use crate::ui::store::{Sender, use_sender, use_store};

const SHOWN_SITES: usize = 30;
/// The characters of a head or a goal that are quoted.
const QUOTED: usize = 70;

/// For each site, a unification of the tree that surely lies there and is not WNSTO.
pub fn hits<'a>(evidence: &Evidence<'a>, sites: &[Site]) -> Vec<Option<&'a Hit>> {
    let mut hits = vec![None; sites.len()];
    for hit in evidence.tree.iter().flat_map(|tree| &tree.hits) {
        if let [at] = hit.sites(sites)[..] {
            hits[at].get_or_insert(hit);
        }
    }
    hits
}

/// A button that names the line of `place`, quotes it, and leads there.
fn quote(state: &State, place: Place) -> Html {
    let field = if place.in_query { Field::Query } else { Field::Program };
    let text = state.text(field);
    let words: Vec<&str> = text.get(place.start..place.end).unwrap_or_default().split_whitespace().collect();
    html! {
        <Pointer {field} range={place.start..place.end}>
            {place.describe(&text)}{": "}<code>{abridged(&words.join(" "), QUOTED)}</code>
        </Pointer>
    }
}

fn site(site: &Site, hit: Option<&Hit>, state: &State, send: &Sender) -> Html {
    let equation =
        hit.and_then(|hit| hit.equation.as_deref()).filter(|_| state.link.embedding.offers(View::Mma));
    html! {
        <li class={classes!(hit.is_some().then_some("is-hit"))}>
            <p class="site-place">{quote(state, site.place)}</p>
            <p>{&site.reason}</p>
            if let Some(caller) = site.caller {
                <p class="aside">{"Reached from "}{quote(state, caller)}</p>
            }
            if hit.is_some() {
                <p class="site-hit">
                    <b>{"↻ The tree really hits it."}</b>
                    if let Some(equation) = equation {
                        <button class="small" onclick={send.on(ProgramAction::Examine(equation.into()))}>
                            {"Open it in the stepper"}
                        </button>
                    }
                </p>
            }
        </li>
    }
}

fn without_sites(evidence: &Evidence) -> Html {
    match evidence.open_analysis() {
        Some(analysis) if !analysis.is_finished => {
            html! { {"The analysis has stopped at its budget, and claims nothing."} }
        }
        Some(analysis) if !analysis.is_proof() => {
            html! { {"No place in what could be read needs the check."} }
        }
        None if !evidence.assessment.has_query => html! {
            {"Type a query in the bar above to see where it may need the check."}
        },
        _ => html! { <>{"There is no "}<Gloss entry="site"/>{": no place needs the check."}</> },
    }
}

#[component]
pub fn Sites() -> Html {
    let store = use_store();
    let send = use_sender();
    let state = store.state();
    let Some(evidence) = state.jobs.evidence() else {
        return html! { <><JobProgress status={state.jobs.sites.status()} doing="Looking for sites…"/><RepairOffer/></> };
    };
    let sites = evidence.sites();
    let listed = sites.iter().zip(hits(&evidence, sites)).take(SHOWN_SITES);
    html! {
        <>
            if sites.is_empty() {
                <p>{without_sites(&evidence)}</p>
            } else {
                <ul class="sites" aria-label="Sites">
                    {for listed.map(|(it, hit)| site(it, hit, &state, &send))}
                </ul>
            }
            if sites.len() > SHOWN_SITES {
                <p class="aside">
                    {format!("… {} more, which are marked in the source.", sites.len() - SHOWN_SITES)}
                </p>
            }
            <RepairOffer/>
        </>
    }
}
