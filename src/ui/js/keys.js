// The keys of the player.

import { around, findAll } from "./dom.js";

/**
 * Presses the player's button for a key, unless the focused control has a use for that key itself.
 * @param {HTMLElement} root
 * @param {KeyboardEvent} event
 */
export function pressShortcut(root, event) {
  const key = `${event.shiftKey ? "Shift+" : ""}${event.key === " " ? "Space" : event.key}`;
  const users =
    key === "Space"
      ? "input, textarea, select, button, summary"
      : "input:not([type=checkbox]), textarea, select";
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || around(event, users))
    return;
  const button = findAll(root, "[aria-keyshortcuts]").find(
    (it) => it.getAttribute("aria-keyshortcuts") === key,
  );
  if (!button || button.closest("[inert]") || root.querySelector("dialog")) return;
  event.preventDefault();
  button.click();
}
