// Runs an app's long jobs in a worker, or in slices on this thread where workers are forbidden.

import { glue } from "./assets.js";

/** @typedef {{ id: number, request?: Uint8Array }} Order Starts a job, or without a request cancels it. */

/**
 * Works whenever the thread is free. Its source is sent to the worker, so it uses nothing outside itself.
 * @param {import("./assets.js").Engine} engine
 * @param {(reply: Uint8Array) => void} send
 * @returns {(order: Order | null) => void} `null` stops it for good.
 */
function drive(engine, send) {
  const PROGRESS_MS = 100;
  const { port1, port2 } = new MessageChannel();
  let isAwake = false;
  let sentAt = -Infinity;
  port1.onmessage = () => {
    const reply = engine.work(performance.now() - sentAt < PROGRESS_MS);
    isAwake = reply !== undefined;
    if (isAwake) port2.postMessage(null);
    if (!reply?.length) return;
    sentAt = performance.now();
    send(reply);
  };
  return (order) => {
    if (!order) {
      port1.onmessage = null;
      port1.close();
      return engine.free();
    }
    if (order.request) engine.start(order.id, order.request);
    else engine.cancel(order.id);
    if (!isAwake) port2.postMessage(null);
    isAwake = true;
    sentAt = -Infinity;
  };
}

/**
 * The worker's own code. It gets the compiled module as its first message, so nothing is downloaded twice.
 * @param {import("./assets.js").Bindings} bindings
 * @param {typeof drive} driver
 */
function inWorker(bindings, driver) {
  self.onmessageerror = () => self.postMessage(false);
  self.onmessage = async ({ data: module }) => {
    const works = await bindings({ module_or_path: module }).then(
      () => true,
      () => false,
    );
    if (works) {
      bindings.on_panic((message) => self.postMessage(message));
      const give = driver(new bindings.Worker(), (reply) => self.postMessage(reply));
      self.onmessage = ({ data }) => give(data);
    }
    self.postMessage(works);
  };
}

export class Jobs {
  /** @type {((order: Order | null) => void) | undefined} */
  #give;
  /** @type {(Order | null)[]} */
  #waiting = [];

  /**
   * @param {import("./module.js").Loaded} loaded
   * @param {(reply: Uint8Array) => void} onReply
   * @param {(message: string) => void} onPanic
   */
  constructor(loaded, onReply, onPanic) {
    this.loaded = loaded;
    this.onReply = onReply;
    this.onPanic = onPanic;
  }

  /**
   * The worker starts with the first job; classroom inputs never need it.
   * @param {Order | null} order
   */
  give(order) {
    if (this.#give) return this.#give(order);
    if (!order && this.#waiting.length === 0) return;
    if (this.#waiting.push(order) > 1) return;
    this.#spawn()
      .catch(() => drive(new this.loaded.bindings.Worker(), this.onReply))
      .then((give) => {
        this.#give = give;
        this.#waiting.splice(0).forEach(give);
      });
  }

  /** @returns {Promise<(order: Order | null) => void>} */
  async #spawn() {
    const source = `(${inWorker})((${glue})(), ${drive})`;
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(url);
    const works = await new Promise((resolve) => {
      worker.onerror = () => resolve(false);
      worker.onmessage = ({ data }) => resolve(data);
      worker.postMessage(this.loaded.module);
    });
    URL.revokeObjectURL(url);
    if (!works) {
      worker.terminate();
      throw new Error("The worker cannot start.");
    }
    worker.onerror = (event) => this.onPanic(event.message);
    worker.onmessage = ({ data }) => (typeof data === "string" ? this.onPanic(data) : this.onReply(data));
    return (order) => (order ? worker.postMessage(order) : worker.terminate());
  }
}
