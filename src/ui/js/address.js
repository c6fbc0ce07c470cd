// The page's address, its history and the saved draft. Each of them may be forbidden, as in a sandbox.

const DRAFT = "occurscope:draft";
/** Browsers refuse a longer address; such a state lives in the history entry alone. */
const LONGEST = 1_000_000;
/** Browsers drop history calls beyond about a hundred in ten seconds. */
const BURST = { calls: 80, ms: 10_000 };

/**
 * @template T
 * @param {() => T} action
 */
function ifAllowed(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function pageAddress() {
  return location.href.split("#")[0];
}

/** The state that this history entry stands for, if it names one. */
export function currentFragment() {
  const kept = ifAllowed(() => history.state?.fragment);
  return location.href.slice(pageAddress().length + 1) || (typeof kept === "string" ? kept : undefined);
}

/** What the user last typed, unless that was to empty the box. */
export function loadDraft() {
  const draft = ifAllowed(() => localStorage.getItem(DRAFT));
  return draft && !/&[ep]=(&|$)/.test(draft) ? draft : undefined;
}

/** @param {string} fragment */
export function saveDraft(fragment) {
  ifAllowed(() => localStorage.setItem(DRAFT, fragment));
}

/**
 * Makes Back return to `fragment` without showing it in the address.
 * @param {string} fragment
 */
export function markEntry(fragment) {
  ifAllowed(() => history.replaceState({ fragment }, ""));
}

/** When the latest calls were made. @type {number[]} */
let calls = [];
/** @type {{ timer: ReturnType<typeof setTimeout>, write: () => void } | undefined} */
let delayed;

export function dropDelayedAddress() {
  clearTimeout(delayed?.timer);
  delayed = undefined;
}

/**
 * @param {string} fragment
 * @param {boolean} push
 */
export function writeAddress(fragment, push) {
  const now = performance.now();
  calls = calls.filter((at) => now - at < BURST.ms);
  const hasRoom = calls.length < BURST.calls;
  // The entry that Back returns to must be up to date.
  if (push && hasRoom) delayed?.write();
  dropDelayedAddress();
  const write = () => {
    dropDelayedAddress();
    calls.push(performance.now());
    const [state, hash] = fragment.length > LONGEST ? [{ fragment }, ""] : [null, `#${fragment}`];
    ifAllowed(() => history[push ? "pushState" : "replaceState"](state, "", pageAddress() + hash));
  };
  // In a stream of keys, the page is updated first.
  if (push && hasRoom) write();
  else delayed = { timer: setTimeout(write, hasRoom ? 0 : 600), write };
}
