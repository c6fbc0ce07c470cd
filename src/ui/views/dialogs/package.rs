//! The button that saves a sheet or an exercise as a SCORM package.

use yew::platform::spawn_local;
use yew::prelude::*;

use crate::ui::browser::download_bytes;
use crate::ui::store::use_store;

#[component]
pub fn PackageButton() -> Html {
    let store = use_store();
    let outcome = use_state(String::new);
    let onclick = {
        let outcome = outcome.setter();
        move |_| {
            let host = store.host.clone();
            let package = store.state().package();
            let outcome = outcome.clone();
            outcome.set("Packing…".to_owned());
            spawn_local(async move {
                outcome.set(match host.zip(&package).await {
                    Ok(zip) => {
                        download_bytes(&package.file_name, &zip);
                        format!("Add {} to your course as a SCORM activity.", package.file_name)
                    }
                    Err(cause) => format!("The package could not be made. {cause}"),
                });
            });
        }
    };
    html! {
        <div class="snippet">
            <button {onclick}>{"Download for Moodle, Canvas or ILIAS"}</button>
            <p class="aside" aria-live="polite">{&*outcome}</p>
            <p class="aside">
                {"A SCORM 1.2 package reports to the gradebook. "}
                {"Marks from a browser are for practice, not for exams."}
            </p>
        </div>
    }
}
