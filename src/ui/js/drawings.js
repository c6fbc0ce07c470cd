// What all drawings and terms can do: light a variable, be worked by keyboard, and be saved.

import { around, download, findAll } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";
const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
];
const TYPE = [
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
  "paint-order",
];

/**
 * The drawing as a file that needs no style sheet.
 * @param {SVGSVGElement} svg
 */
function standalone(svg) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const originals = findAll(svg, "*");
  findAll(copy, "*").forEach((part, at) => {
    const style = getComputedStyle(originals[at]);
    const names = part.matches("text, tspan") ? [...PAINT, ...TYPE] : part.matches("g") ? ["opacity"] : PAINT;
    if (part.style.transform) part.setAttribute("transform", part.style.transform.replaceAll("px", ""));
    ["class", "style", "role", "tabindex", "aria-label", "data-var"].forEach((name) =>
      part.removeAttribute(name),
    );
    if (!part.matches("title"))
      names.forEach((name) => part.setAttribute(name, style.getPropertyValue(name)));
  });
  const [title, paper] = ["title", "rect"].map((name) => document.createElementNS(SVG, name));
  title.textContent = svg.getAttribute("aria-label");
  const fill = getComputedStyle(svg.closest(".card") ?? svg).backgroundColor;
  Object.entries({ width: "100%", height: "100%", fill }).forEach(([name, value]) =>
    paper.setAttribute(name, value),
  );
  copy.prepend(title, paper);
  ["class", "style"].forEach((name) => copy.removeAttribute(name));
  return new XMLSerializer().serializeToString(copy);
}

/**
 * The part that an arrow key leads to: sideways in reading order, up and down to the nearest.
 * @param {HTMLElement} from
 * @param {string} key
 */
function neighbour(from, key) {
  const parts = findAll(from.closest("svg") ?? from, "[role=button]");
  const sign = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  const inOrder = parts[parts.indexOf(from) + sign];
  if (key === "ArrowLeft" || key === "ArrowRight") return inOrder;
  const own = from.getBoundingClientRect();
  const ahead = parts.flatMap((part) => {
    const box = part.getBoundingClientRect();
    const dy = sign * (box.top - own.top);
    return dy > 4
      ? [{ part, distance: 2 * dy + Math.abs(box.left + box.right - own.left - own.right) / 2 }]
      : [];
  });
  return ahead.sort((a, b) => a.distance - b.distance)[0]?.part;
}

/**
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export function enliven(root, signal) {
  /** @type {string | undefined} */
  let lit;
  /** @param {Event} event */
  const light = (event) => {
    const name = event.type === "pointerover" ? around(event, "[data-var]")?.dataset.var : undefined;
    if (name !== lit)
      findAll(root, "[data-var], [data-lit]").forEach((it) =>
        it.toggleAttribute("data-lit", !!name && it.dataset.var === name),
      );
    lit = name;
  };
  /** @param {Event} event */
  const save = (event) => {
    const button = around(event, "[data-save]");
    const svg = button?.closest("figure, .card")?.querySelector("svg");
    if (button && svg) download(`${button.dataset.save}.svg`, standalone(svg));
  };
  /** @param {KeyboardEvent} event */
  const navigate = (event) => {
    const part = around(event, "g[role=button]");
    if (!part || event.altKey) return;
    if (event.key.startsWith("Arrow")) neighbour(part, event.key)?.focus({ preventScroll: true });
    else if (event.key === "Enter" || event.key === " ")
      part.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    else return;
    event.preventDefault();
  };
  root.addEventListener("pointerover", light, { signal });
  root.addEventListener("pointerleave", light, { signal });
  root.addEventListener("click", save, { signal });
  root.addEventListener("keydown", navigate, { signal });
}
