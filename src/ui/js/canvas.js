// Pan and zoom for large drawings, by pointer, wheel, buttons and keys.

import { around, findAll } from "./dom.js";

/** Below this scale text cannot be read, so a drawing that needs less opens on its root instead. */
const READABLE = 0.75;
const ZOOM = 1.3;
/** A pointer that moves further than this drags, and does not click. */
const SLOP = 5;

class View {
  x = 0;
  y = 0;
  scale = 1;
  subject = "";
  rootX = 0;
  /** Whether the user has moved it, after which it is not fitted anew. */
  isMoved = false;
  /** @type {string | null | undefined} */
  here;

  /** @param {HTMLElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  get size() {
    const svg = this.canvas.querySelector("svg");
    return { width: Number(svg?.getAttribute("width")), height: Number(svg?.getAttribute("height")) };
  }

  draw() {
    const [{ width, height }, { clientWidth, clientHeight, dataset }] = [this.size, this.canvas];
    // Some of the drawing always stays in view.
    this.x = Math.min(Math.max(this.x, 60 - width * this.scale), clientWidth - 60);
    this.y = Math.min(Math.max(this.y, 60 - height * this.scale), clientHeight - 60);
    dataset.pans = String(width * this.scale > clientWidth + 1 || height * this.scale > clientHeight + 1);
    findAll(this.canvas, ".sheet")[0].style.transform =
      `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** @param {number} least The smallest scale allowed, relative to the text around it. */
  fit(least) {
    const [{ width, height }, { clientWidth, clientHeight }] = [this.size, this.canvas];
    const natural = parseFloat(getComputedStyle(this.canvas).fontSize) / 16;
    this.scale = Math.max(least * natural, Math.min(natural, clientWidth / width, clientHeight / height));
    const spare = clientWidth - width * this.scale;
    this.x = spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, clientWidth / 2 - this.rootX * this.scale));
    this.y = Math.max(0, (clientHeight - height * this.scale) / 2);
    this.draw();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    Object.assign(this, { x: this.x + dx, y: this.y + dy, isMoved: true }).draw();
  }

  /**
   * @param {number} factor
   * @param {{ clientX: number, clientY: number }} [at] The point that stays; the centre by default.
   */
  zoom(factor, at) {
    const box = this.canvas.getBoundingClientRect();
    const [x, y] = at ? [at.clientX - box.x, at.clientY - box.y] : [box.width / 2, box.height / 2];
    const ratio = Math.min(Math.max(this.scale * factor, 0.01), 4) / this.scale;
    this.scale *= ratio;
    this.pan((x - this.x) * (1 - ratio), (y - this.y) * (1 - ratio));
  }

  /** @param {string | undefined} command */
  obey(command) {
    if (command === "in" || command === "out") this.zoom(command === "in" ? ZOOM : 1 / ZOOM);
    if (command === "fit") Object.assign(this, { isMoved: true }).fit(0);
  }

  /** @param {Element} part */
  reveal(part) {
    const [box, own] = [this.canvas, part].map((it) => it.getBoundingClientRect());
    /** @type {(low: number, high: number) => number} */
    const gap = (low, high) => (low > 0 === high < 0 ? 0 : low > 0 ? low + 24 : high - 24);
    const [dx, dy] = [
      gap(box.left - own.left, box.right - own.right),
      gap(box.top - own.top, box.bottom - own.bottom),
    ];
    if (dx || dy) this.pan(dx, dy);
  }

  /** Follows a change of the drawing or of the room for it. */
  refresh() {
    const { subject = "", root } = this.canvas.dataset;
    this.isMoved &&= subject === this.subject;
    // Unfolding may widen the drawing on the left; the root keeps its place.
    this.x += (this.rootX - Number(root)) * this.scale;
    Object.assign(this, { subject, rootX: Number(root) });
    if (this.isMoved) this.draw();
    else this.fit(READABLE);
    const here = this.canvas.querySelector(".here");
    if (here && here.getAttribute("aria-label") !== this.here) this.reveal(here);
    this.here = here?.getAttribute("aria-label");
  }
}

/** All the canvases of one app. */
export class Canvases {
  /** @type {Map<Element, View>} */
  #views = new Map();
  /** @type {Map<number, PointerEvent>} */
  #pointers = new Map();
  #travel = 0;
  #observer = new ResizeObserver(() => this.refresh());

  /**
   * @param {HTMLElement} root
   * @param {AbortSignal} signal
   */
  constructor(root, signal) {
    this.root = root;
    /**
     * @template {keyof HTMLElementEventMap} K
     * @param {K} type
     * @param {(event: HTMLElementEventMap[K], view: View) => unknown} handle
     */
    const on = (type, handle) => {
      /** @param {HTMLElementEventMap[K]} event */
      const listener = (event) => {
        const view = this.#views.get(around(event, ".canvas-frame")?.firstElementChild ?? root);
        if (view) handle(event, view);
      };
      root.addEventListener(type, listener, { signal, passive: false });
    };
    signal.addEventListener("abort", () => this.#observer.disconnect());
    on("pointerdown", (event) => {
      if (event.isPrimary) this.#pointers.clear();
      if (around(event, ".canvas")) this.#pointers.set(event.pointerId, event);
      this.#travel = 0;
    });
    on("pointermove", (event, view) => this.#drag(event, view));
    on("pointerup", (event) => this.#pointers.delete(event.pointerId));
    on("click", (event, view) => {
      view.obey(around(event, "[data-zoom]")?.dataset.zoom);
      view.isMoved ||= around(event, ".unfold") !== null;
    });
    on("focusin", (event, view) => {
      const part = around(event, "g:focus-visible");
      if (part) view.reveal(part);
    });
    on("keydown", (event, view) => {
      if (!event.ctrlKey && !event.metaKey)
        view.obey({ "+": "in", "=": "in", "-": "out", 0: "fit" }[event.key]);
    });
    // The plain wheel is left to scroll the page.
    on("wheel", (event, view) => {
      if (event.ctrlKey || event.metaKey)
        view.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 120), event);
      else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.pan(-event.deltaX, 0);
      else return;
      event.preventDefault();
    });
  }

  /**
   * @param {PointerEvent} event
   * @param {View} view
   */
  #drag(event, view) {
    const last = this.#pointers.get(event.pointerId);
    if (!last || event.buttons === 0) return;
    const other = [...this.#pointers.values()].find((it) => it !== last);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    this.#pointers.set(event.pointerId, event);
    this.#travel += Math.hypot(dx, dy);
    if (this.#travel < SLOP) return;
    // With the pointer captured, the click that ends the drag goes to the canvas and not to a node.
    view.canvas.setPointerCapture(event.pointerId);
    if (!other) return view.pan(dx, dy);
    const [was, is] = [last, event].map((it) =>
      Math.hypot(it.clientX - other.clientX, it.clientY - other.clientY),
    );
    view.zoom(is / Math.max(was, 1), other);
  }

  refresh() {
    for (const canvas of this.#views.keys()) {
      if (this.root.contains(canvas) && canvas.matches(".canvas")) continue;
      this.#views.delete(canvas);
      this.#observer.unobserve(canvas);
    }
    for (const canvas of findAll(this.root, ".canvas")) {
      if (!this.#views.has(canvas)) {
        this.#views.set(canvas, new View(canvas));
        this.#observer.observe(canvas);
      }
      this.#views.get(canvas)?.refresh();
    }
  }
}
