// Keeps the focus near where it was when the focused element goes away.

import { findAll } from "./dom.js";

/** Where the focus was before an app's dialog opened. @type {WeakMap<Element, HTMLElement>} */
const openers = new WeakMap();

/**
 * Call before a change; call the result after it.
 * @param {HTMLElement} root
 */
export function keepFocus(root) {
  const scope = /** @type {Document | ShadowRoot} */ (root.getRootNode());
  const focused = /** @type {HTMLElement | null} */ (scope.activeElement);
  if (!focused || !root.contains(focused)) return () => {};
  const byKeyboard = focused.matches(":focus-visible");
  const wasInDialog = focused.closest("dialog") !== null;
  if (!wasInDialog) openers.set(root, focused);
  const row = focused.closest(".equations > li");
  const rowNumber = row?.parentElement ? [...row.parentElement.children].indexOf(row) : 0;
  /** @type {HTMLElement[]} */
  const ancestors = [];
  for (let it = focused.parentElement; it && root.contains(it); it = it.parentElement) ancestors.push(it);

  return () => {
    if (scope.activeElement && scope.activeElement !== document.body) return;
    const opener = openers.get(root);
    if (wasInDialog && opener?.isConnected && !root.querySelector("dialog")) return opener.focus();
    const home =
      ancestors.find((it) => it.isConnected && it.matches(".card, .verdict, .main, dialog")) ?? root;
    // After a click, a focused action would show its preview although nobody points at it.
    const rows = byKeyboard ? findAll(home, ".equations > li") : [];
    const buttons = [...rows.slice(rowNumber), ...rows].map((it) => it.querySelector("button"));
    const ending = byKeyboard ? findAll(home, "[data-ending]")[0] : undefined;
    const next = buttons.find((button) => button) ?? ending ?? home;
    if (next === home) home.tabIndex = -1;
    next.focus({ preventScroll: !byKeyboard || next === home });
  };
}
