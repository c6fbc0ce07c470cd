// Motion that explains a step. An element with `data-key` glides from where that key was, or from where
// the key in its `data-from` was; the one named by `data-absorbs` flies into it; and a substituted term,
// `.arrived`, flies in from the equation that gave it, `.source`.

import { findAll } from "./dom.js";

const GLIDE = { duration: 380, easing: "cubic-bezier(.2, .7, .2, 1)" };

/** @typedef {{ x: number, y: number }} Place */

/**
 * Places are within the card, so that a card that moves as a whole animates nothing.
 * @param {Element} element
 * @returns {Place}
 */
function placeOf(element) {
  const [own, card] = [element, element.closest(".card") ?? element].map((it) => it.getBoundingClientRect());
  return { x: own.x - card.x, y: own.y - card.y };
}

/**
 * @param {Place} from
 * @param {Place} to
 */
function shift(from, to) {
  return `translate(${from.x - to.x}px, ${from.y - to.y}px)`;
}

/**
 * @param {HTMLElement} gone
 * @param {Place} from
 * @param {HTMLElement} into
 * @param {Place} to
 */
function merge(gone, from, into, to) {
  const ghost = /** @type {HTMLElement} */ (gone.cloneNode(true));
  Object.assign(ghost, { inert: true, className: "slip ghost" }).removeAttribute("data-key");
  into.append(ghost);
  const frames = { transform: [shift(from, to), "none"], opacity: [1, 0.8, 0] };
  ghost.animate(frames, { ...GLIDE, duration: 520 }).onfinish = () => ghost.remove();
}

/**
 * Call before a change; call the result after it.
 * @param {HTMLElement} root
 */
export function prepareMotion(root) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return () => {};
  const before = new Map(
    findAll(root, "[data-key]").map((it) => [it.dataset.key, { element: it, place: placeOf(it) }]),
  );

  return () => {
    const elements = findAll(root, "[data-key]");
    elements.forEach((element) => element.getAnimations().forEach((animation) => animation.cancel()));
    // All is measured before anything moves.
    const moves = elements.map((element) => {
      const source = element.parentElement?.querySelector(".source");
      const arrivals = source && !before.has(element.dataset.key) ? findAll(element, ".arrived") : [];
      const flights = arrivals.map((it) => ({ it, transform: shift(placeOf(source ?? it), placeOf(it)) }));
      return { element, place: placeOf(element), flights };
    });
    for (const { element, place, flights } of moves) {
      const { key, from, absorbs } = element.dataset;
      const [origin, absorbed] = [before.get(key) ?? before.get(from), before.get(absorbs)];
      if (!origin) element.animate({ opacity: [0, 1] }, GLIDE);
      else if (Math.hypot(origin.place.x - place.x, origin.place.y - place.y) > 1) {
        element.animate({ transform: [shift(origin.place, place), "none"] }, GLIDE);
      }
      if (absorbed) merge(absorbed.element, absorbed.place, element, place);
      flights.forEach(({ it, transform }) =>
        it.animate({ transform: [transform, "none"] }, { ...GLIDE, duration: 620 }),
      );
    }
  };
}

/**
 * Scrolls each long list to the row where the run is at work, if that is out of view.
 * @param {HTMLElement} root
 */
export function followWork(root) {
  for (const list of findAll(root, ".dense")) {
    const [box, row] = [list, list.querySelector(".busy") ?? list].map((it) => it.getBoundingClientRect());
    if (row.top < box.top || row.bottom > box.bottom) list.scrollTop += row.top - box.top - box.height / 3;
  }
}
