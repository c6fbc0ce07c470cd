//! Program mode: the query in the bar, and the source beside its tree, its sites, its conditions or its
//! checks.

mod conditions;
mod guarantee;
mod remarks;
mod repair;
mod results;
mod sites;
mod source;
mod tree;

use occurscope_prolog_results::{Check, Rule};
use yew::prelude::*;

use super::Parts;
use super::dialect::SubstChoice;
use crate::ui::components::{Gloss, Menu, Segments, Select, Sign};
use crate::ui::state::{Pane, ProgramAction, State};
use crate::ui::store::{Sender, use_sender, use_store};

pub fn parts(state: &State, send: &Sender) -> Parts {
    let tab = |pane: Pane| send.choice(pane.name(), pane == state.pane(), ProgramAction::Show(pane));
    Parts {
        input: html! { <source::Query/> },
        answer: html! { <guarantee::GuaranteeLine/> },
        tabs_label: "Panes",
        tabs: if state.hides_verdict() { Vec::new() } else { Pane::ALL.map(tab).to_vec() },
        subject: "Program",
        picture: html! { <Workbench/> },
        controls: html! { if !state.hides_verdict() { <Settings/> } },
        ..Parts::default()
    }
}

/// How the query is run.
#[component]
fn Settings() -> Html {
    let store = use_store();
    let send = use_sender();
    let state = store.state();
    let keys = &state.link.program;
    let checks = Check::ALL.map(|it| send.choice(it.key(), it == keys.check, ProgramAction::SetCheck(it)));
    let rules = Rule::ALL.map(|it| send.choice(it.name(), it == keys.rule, ProgramAction::SetRule(it)));
    html! {
        <div class="settings">
            <div class="field">
                <span>{"Occur-check"}</span><Segments label="Occur-check" choices={checks.to_vec()}/>
            </div>
            <Menu label="More options" icon={Sign::More} class="fold">
                if let Some(why) = state.jobs.tree.answer().and_then(|tree| tree.summary.why_only_prolog()) {
                    <p class="aside">{why}{" "}<Gloss entry="selection rule" label="What is that?"/></p>
                } else {
                    <Select label="Selection rule" choices={rules.to_vec()}/>
                }
                <SubstChoice/>
            </Menu>
        </div>
    }
}

#[component]
fn Workbench() -> Html {
    let store = use_store();
    let state = store.state();
    let pane = state.pane();
    let is_source_alone = pane == Pane::Source || state.hides_verdict() || state.jobs.load_failure.is_some();
    html! {
        <div class={classes!("workbench", is_source_alone.then_some("source-alone"))}>
            <source::Source/>
            <remarks::Remarks/>
            if !is_source_alone {
                <div
                    class="pane"
                    role="group"
                    aria-label={pane.name()}
                    tabindex="0"
                    inert={state.input.is_unread}
                >
                    if pane == Pane::Conditions {
                        <conditions::Conditions/>
                    } else if pane == Pane::Sites {
                        <sites::Sites/>
                    } else {
                        <results::Results {pane}/>
                    }
                </div>
            }
        </div>
    }
}
