//! A whole sheet as it is printed, which is also the lecturer's preview.

use occurscope_course::practice::Task;
use occurscope_course::sheet::{Entry, Posed, Solution, Statement};
use occurscope_terms::syntax::Problem;
use occurscope_unify::Algorithm;
use yew::prelude::*;

use crate::ui::browser::use_printing;
use crate::ui::components::Select;
use crate::ui::state::{SheetAction, State};
use crate::ui::store::{Sender, use_dialect, use_sender, use_store};

fn variables(Problem { terms, variables, .. }: &Problem) -> String {
    let names: Vec<String> = variables.iter().map(|&variable| terms.brief().term(variable)).collect();
    format!("Variables: {}.", if names.is_empty() { "none".to_owned() } else { names.join(", ") })
}

#[derive(Properties, PartialEq)]
struct WorkedProps {
    posed: Posed,
    task: Task,
    algorithm: Algorithm,
}

/// A component, so that typing in one problem does not solve the others again.
#[component]
fn Worked(&WorkedProps { ref posed, task, algorithm }: &WorkedProps) -> Html {
    let dialect = use_dialect();
    let solution = posed.read().map(|problem| Solution::new(problem, task, algorithm).text(&dialect));
    html! { <pre class="worked">{solution}</pre> }
}

fn body(entry: &Entry, posed: Option<Posed>, state: &State) -> Html {
    let edition = state.edition();
    let Some((problem, posed)) = posed.and_then(|posed| Some((posed.read()?, posed))) else {
        return html! { <p class="note">{"This problem cannot be read, and does not count."}</p> };
    };
    html! {
        <>
            <p>{entry.task.on_paper(edition.algorithm)}</p>
            <pre>{&posed.text}</pre>
            <p class="aside">
                {variables(&problem)}
                if state.in_sheet_editor() && matches!(entry.statement, Ok(Statement::Random(_))) {
                    <span class="on-screen">{" Each student gets another."}</span>
                }
            </p>
            if !entry.remark.is_empty() { <p class="remark-to-student">{&entry.remark}</p> }
            if edition.has_solutions {
                <Worked {posed} task={entry.task} algorithm={edition.algorithm}/>
            }
        </>
    }
}

fn task_choice(at: usize, entry: &Entry, send: &Sender) -> Html {
    let choice = |task: Task| send.choice(task.name(), task == entry.task, SheetAction::SetTask { at, task });
    html! { <Select label="Task" choices={Task::ALL.map(choice).to_vec()}/> }
}

#[component]
pub fn Paper() -> Html {
    let store = use_store();
    let send = use_sender();
    let state = store.state();
    let Some(sheet) = state.sheet() else { return Html::default() };
    let problems = sheet.pose_all(state.edition());
    let is_edited = state.in_sheet_editor();
    html! {
        <article class="paper">
            <h2>{sheet.heading()}if state.edition().has_solutions { {" (solutions)"} }</h2>
            <p class="instructions">{&sheet.instructions}</p>
            for (at, (entry, posed)) in sheet.entries.iter().zip(problems).enumerate() {
                <div class="entry" data-problem={is_edited.then(|| entry.label.clone())}>
                    <b>{&entry.label}{"."}</b>
                    <div>{body(entry, posed, &state)}</div>
                    if is_edited { {task_choice(at, entry, &send)} }
                </div>
            }
        </article>
    }
}

/// Takes the place of the problem on view when a student prints.
#[component]
pub fn Printout() -> Html {
    let is_printing = use_printing();
    html! { if is_printing { <div class="printout"><Paper/></div> } }
}
