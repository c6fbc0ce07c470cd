//! Practice: a task, the means to answer it, and the score.

use yew::prelude::*;

use super::editor::editor;
use super::stepper::{self, Offering};
use super::verdict::verdict;
use crate::practice::Task;
use crate::runs::Class;
use crate::ui::state::{Action, Claim, Dialog, Feedback, Field, Setting};
use crate::ui::widgets::{Ui, all, card, count, live, say, tag, text, when};
use crate::unify::{Rules, Step};

fn meaning(class: Class) -> &'static str {
    match class {
        Class::Unifiable => "Every run ends solved",
        Class::AlwaysClash => "Every run ends in a clash",
        Class::ClashOrOccurs => "Some runs clash, and some hit the occur-check",
        Class::HiddenClash => "Every run hits the occur-check, and not even infinite terms solve it",
        _ => "Every run hits the occur-check, and infinite terms solve it",
    }
}

fn answering(ui: &mut Ui, task: Task) -> Html {
    let claim = |ui: &Ui, class, label: &str, claim| ui.button(class, label, Action::Claim(claim));
    let change = ui.state.frame(0).and_then(|frame| frame.change.as_ref());
    let said = live("says", all(change.map(|change| text(change.sentence(ui.terms)))));
    match task {
        Task::Steps => {
            let actions = Rules::Mma.actions().map(|action| {
                let onclick = ui.on(Action::Claim(Claim::Action(action)));
                html! {
                    <button class="action" data-action={action.number()} {onclick}>
                        {say("span", "number", action.number())}
                        {action.name()}
                    </button>
                }
            });

            all([
                stepper::equations(ui, 0, Offering::Picks),
                tag("div", "row answers", [all(actions), claim(ui, "", "The run is over", Claim::Over)]),
                said,
            ])
        }
        Task::Class => {
            let options = Class::DECIDED.map(|class| {
                ui.choice(
                    "option",
                    all([say("b", "", class.key()), say("span", "", meaning(class))]),
                    None,
                    Action::Claim(Claim::Class(class)),
                )
            });
            all([stepper::equations(ui, 0, Offering::Nothing), tag("div", "options", options)])
        }
        Task::Mgu => {
            let buttons = [
                claim(ui, "primary", "Check", Claim::Unifier),
                claim(ui, "", "There is no unifier", Claim::Impossible),
            ];
            all([
                stepper::equations(ui, 0, Offering::Nothing),
                editor(ui, Field::Answer, Vec::new(), &[]),
                tag("div", "row answers", buttons),
            ])
        }
        Task::Avoid | Task::Hit => {
            let buttons = [
                ui.button("", "Undo", Action::Step(-1)),
                ui.button("", "Start again", Action::Seek(0)),
                claim(ui, "", "There is no such run", Claim::Impossible),
            ];

            all([stepper::equations(ui, 0, Offering::Actions), tag("div", "row answers", buttons), said])
        }
    }
}

fn feedback(ui: &Ui) -> Html {
    let progress = ui.state.link.progress;
    let (class, words) = match &ui.state.feedback {
        _ if progress.revealed => {
            ("feedback", "Here is a solution. It scores nothing, so try another one.".to_owned())
        }
        _ if progress.done => ("feedback right", format!("✓ Right. Your score is {}%.", progress.score())),
        Some(Feedback::Right) => ("feedback right", "✓ Right.".to_owned()),
        Some(Feedback::Wrong(why)) => ("feedback wrong", format!("✕ {why}")),
        Some(Feedback::Hint(hint)) => ("feedback", hint.clone()),
        None => return live("", Html::default()),
    };
    live("", say("p", class, words))
}

pub fn view(ui: &mut Ui, task: Task) -> Html {
    let (state, embedding) = (ui.state, &ui.state.link.embedding);
    let is_settled = state.is_settled();
    let tabs = Task::ALL.map(|other| {
        ui.choice("tab", text(other.name()), Some(other == task), Action::Set(Setting::Task(Some(other))))
    });
    let tabs = when(
        !embedding.compact,
        || html! { <div class="tabs" role="group" aria-label="Tasks">{all(tabs)}</div> },
    );
    let classes = [None].into_iter().chain(Class::DECIDED.map(Some)).map(|class| {
        (class.map_or("any", Class::key), class == state.next_class, Action::Set(Setting::NextClass(class)))
    });
    let another = when(!embedding.fixed, || {
        tag(
            "div",
            "row",
            [
                ui.button(if is_settled { "primary" } else { "" }, "Another one", Action::Another),
                ui.select("of class", classes.collect()),
            ],
        )
    });
    let reveal =
        when(!is_settled, || ui.button("quiet", "Show the solution", Action::Dialog(Some(Dialog::Reveal))));
    let leave =
        when(!embedding.compact, || ui.button("quiet", "Leave practice", Action::Set(Setting::Task(None))));
    let mistakes = say("span", "idle", count(state.link.progress.mistakes as usize, "mistake"));
    let body = [
        say("p", "prompt", task.prompt()),
        when(!is_settled, || answering(ui, task)),
        feedback(ui),
        tag("div", "lead", [another, tag("div", "row", [reveal, leave])]),
    ];
    let solution = when(is_settled, || all([verdict(ui), stepper::view(ui, 0)]));
    all([tabs, card("set exercise", text(task.name()), mistakes, all(body)), solution])
}
