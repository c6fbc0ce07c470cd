// The start of `index.html` and `standalone.html`.

import {
  currentFragment,
  dropDelayedAddress,
  loadDraft,
  markEntry,
  pageAddress,
  saveDraft,
  writeAddress,
} from "./address.js";
import { publish } from "./api.js";
import { wasm } from "./assets.js";
import { Gradebook, reportHeight } from "./course.js";
import { adoptStyles, findAll } from "./dom.js";
import { Host } from "./host.js";
import { pressShortcut } from "./keys.js";
import { load, panicked } from "./module.js";

const [root] = findAll(document, "#app");
const isFramed = parent !== window;
const first = currentFragment() ?? (isFramed ? undefined : loadDraft()) ?? "";
const gradebook = isFramed ? new Gradebook((fragment) => host.app?.restore(fragment)) : undefined;
let hasTyped = false;

adoptStyles(document);
root.classList.toggle("whole", !isFramed);
if (!location.hash) markEntry(first);
if (isFramed) reportHeight(root);

/** @type {Host} */
const host = new Host(root, first, {
  page: pageAddress,
  address(fragment, push) {
    if (hasTyped && !isFramed) saveDraft(fragment);
    hasTyped = false;
    // A frame stays out of the course's history. An exercise keeps its address, which names it to the course.
    if (!gradebook?.exercise) writeAddress(fragment, push && !isFramed);
  },
  opened: (exercise) => gradebook?.open(exercise),
  scored: (score, fragment) => gradebook?.report(score, fragment),
});

root.addEventListener("input", ({ target }) => (hasTyped = target instanceof HTMLTextAreaElement), {
  capture: true,
});
addEventListener("keydown", (event) => pressShortcut(root, event));
addEventListener("popstate", () => {
  dropDelayedAddress();
  host.open(currentFragment() ?? "");
});
// Running out of memory traps without a panic.
addEventListener(
  "error",
  ({ error }) => host.app && error instanceof WebAssembly.RuntimeError && panicked(error.message),
);
publish(pageAddress());

// From disk and in a sandbox the module cannot be fetched, but the page that holds it works.
load().catch((error) => {
  if ("url" in wasm && error instanceof TypeError && (origin === "null" || location.protocol === "file:")) {
    location.replace(`standalone.html${location.hash}`);
  }
});
