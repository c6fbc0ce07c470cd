// The `Host` that `../host.rs` describes: it mounts one app, and does for it what only the browser can.

import { Canvases } from "./canvas.js";
import { download, findAll } from "./dom.js";
import { enliven } from "./drawings.js";
import { keepFocus } from "./focus.js";
import { load, panicListeners } from "./module.js";
import { followWork, prepareMotion } from "./motion.js";
import { cannotStart, notice, showPanic } from "./notices.js";
import { Jobs } from "./worker.js";

/**
 * What differs between the page and the element.
 * @typedef {object} Surroundings
 * @property {() => string} page The address of the full page.
 * @property {(fragment: string, push: boolean) => void} [address]
 * @property {(detail: import("../../../static/occurscope.js").StepDetail) => void} [stepped]
 * @property {(score: number, fragment: string) => void} [scored]
 * @property {(exercise: string | undefined) => void} [opened]
 */

export class Host {
  /** @type {import("./assets.js").Mounted | undefined} */
  app;
  /** @type {Jobs | undefined} */
  #jobs;
  /** @type {(() => void)[]} */
  #afterRender = [];
  #isOver = false;
  #listening = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {string} fragment
   * @param {Surroundings} surroundings
   */
  constructor(root, fragment, surroundings) {
    this.root = root;
    this.fragment = fragment;
    this.surroundings = surroundings;
    const { signal } = this.#listening;
    this.canvases = new Canvases(root, signal);
    enliven(root, signal);
    // The dialog's body covers it, so only its backdrop can be the target.
    root.addEventListener(
      "mousedown",
      ({ target }) => target instanceof HTMLDialogElement && target.close(),
      { signal },
    );
    if (!root.firstChild) root.append(notice("status", "Loading Occurscope…"));
    load().then(
      (loaded) => this.#mount(loaded),
      (error) => root.replaceChildren(cannotStart(error)),
    );
  }

  /** @param {import("./module.js").Loaded} loaded */
  #mount(loaded) {
    if (this.#isOver) return;
    panicListeners.add(this.#onPanic);
    this.#jobs = new Jobs(loaded, (reply) => this.app?.reply(reply), this.#onPanic);
    this.app = new loaded.bindings.Mounted(this.root, this, this.fragment);
  }

  /** @param {string} message */
  #onPanic = (message) => {
    this.app = undefined;
    // Not while the module is still on the stack.
    queueMicrotask(() => this.destroy());
    showPanic(this.root, this.fragment, message);
  };

  /** @param {string} fragment */
  open(fragment) {
    this.fragment = fragment;
    this.app?.open(fragment);
  }

  destroy() {
    this.#isOver = true;
    panicListeners.delete(this.#onPanic);
    this.#listening.abort();
    this.app?.destroy();
    this.app = undefined;
    this.#jobs?.give(null);
    this.#jobs = undefined;
  }

  get page() {
    return this.surroundings.page();
  }

  get isPage() {
    return this.root.getRootNode() === document;
  }

  get script() {
    return this.page.replace(/[^/?]*(\?.*)?$/, "occurscope.js");
  }

  /**
   * @param {string} fragment
   * @param {boolean} push
   */
  address(fragment, push) {
    this.fragment = fragment;
    this.surroundings.address?.(fragment, push);
  }

  /** @param {import("../../../static/occurscope.js").StepDetail} detail */
  stepped(detail) {
    queueMicrotask(() => this.surroundings.stepped?.(detail));
  }

  /**
   * @param {number} score
   * @param {string} fragment
   */
  scored(score, fragment) {
    queueMicrotask(() => this.surroundings.scored?.(score, fragment));
  }

  /** @param {string | undefined} exercise */
  opened(exercise) {
    this.surroundings.opened?.(exercise);
  }

  /**
   * @param {number} id
   * @param {Uint8Array} request
   */
  start(id, request) {
    this.#jobs?.give({ id, request });
  }

  /** @param {number} id */
  cancel(id) {
    this.#jobs?.give({ id });
  }

  /**
   * @param {string} text
   * @param {(worked: boolean) => void} done
   */
  copy(text, done) {
    // There is no clipboard on plain HTTP.
    (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
      () => done(true),
      () => done(false),
    );
  }

  download = download;

  changing() {
    if (this.#afterRender.length === 0)
      this.#afterRender = [() => followWork(this.root), prepareMotion(this.root), keepFocus(this.root)];
  }

  rendering() {
    queueMicrotask(() => {
      for (const input of findAll(this.root, "input[data-value]")) {
        /** @type {HTMLInputElement} */ (input).value = input.dataset.value ?? "";
      }
      /** @type {HTMLDialogElement | null} */ (this.root.querySelector("dialog:not([open])"))?.showModal();
      this.canvases.refresh();
      this.#afterRender.splice(0).forEach((finish) => finish());
    });
  }
}
