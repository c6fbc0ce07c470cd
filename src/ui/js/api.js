// `Occurscope.analyze`, and the element: what any page that has one of our scripts can use.

import { defineElement } from "./element.js";
import { load } from "./module.js";

/** A long search lets the page go on this often. */
const TURN_MS = 30;

/**
 * Fills the report's two long lists from their lines.
 * @param {import("../../../static/occurscope.js").Report} report
 * @param {string} variables
 * @param {string} bindings
 */
function assemble(report, variables, bindings) {
  const lines = bindings.split("\n");
  for (let at = 1; at < lines.length; at += 2) report.mgu?.push({ variable: lines[at - 1], term: lines[at] });
  report.variables = variables.split("\n").slice(0, -1);
  return report;
}

/** @type {typeof Occurscope.analyze} */
async function analyze(text, options) {
  if (typeof text !== "string") throw new TypeError("Occurscope.analyze takes the equations as a string.");
  const { bindings } = await load();
  const analyzer = new bindings.Analyzer(text, options?.notation);
  for (let since = performance.now(); ;) {
    const result = analyzer.work();
    if (result) {
      analyzer.free();
      return assemble(...result);
    }
    if (performance.now() - since < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
}

/** @param {string} site The address of the full page. */
export function publish(site) {
  globalThis.Occurscope ??= { analyze };
  defineElement(site);
}
