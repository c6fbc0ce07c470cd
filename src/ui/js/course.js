// Messages to and from the course page around a frame: its height, and scores by the SPLICE protocol.

/**
 * What the course keeps for us. Released, so every later version must still read it.
 * @typedef {object} Saved
 * @property {1} version
 * @property {string} exercise The exercise that the frame opens on.
 * @property {string} link The student's work, as a fragment.
 * @property {number} best The best score, so that trying another problem loses nothing.
 */

/** @param {object} message */
function post(message) {
  parent.postMessage(message, "*");
}

function newId() {
  return `occurscope-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
}

/** @param {Element} content */
export function reportHeight(content) {
  const report = () =>
    post({ subject: "lti.frameResize", height: Math.ceil(content.getBoundingClientRect().height) });
  new ResizeObserver(report).observe(content);
}

export class Gradebook {
  /** @type {string | undefined} */
  exercise;
  /** The id of the question that is still open. @type {string | undefined} */
  #asked;
  #hasWorked = false;
  #best = 0;

  /** @param {(fragment: string) => void} restore */
  constructor(restore) {
    addEventListener("message", ({ source, data }) => {
      const isReply = source === parent && data?.subject === "SPLICE.getState.response";
      if (!isReply || !this.#asked || data.message_id !== this.#asked) return;
      this.#asked = undefined;
      const { version, exercise, link, best } = data.state ?? {};
      if (version !== 1 || exercise !== this.exercise || typeof link !== "string") return;
      if (typeof best === "number" && best <= 1) this.#best = Math.max(this.#best, best);
      // A late reply must not undo what the student has done meanwhile.
      if (!this.#hasWorked) restore(link);
    });
  }

  /** @param {string | undefined} exercise */
  open(exercise) {
    this.exercise = exercise;
    this.#hasWorked = false;
    this.#best = 0;
    this.#asked = exercise && newId();
    if (this.#asked) post({ subject: "SPLICE.getState", message_id: this.#asked });
  }

  /**
   * @param {number} score
   * @param {string} link
   */
  report(score, link) {
    if (!this.exercise) return;
    this.#hasWorked = true;
    this.#best = Math.max(this.#best, score);
    /** @type {Saved} */
    const state = { version: 1, exercise: this.exercise, link, best: this.#best };
    post({ subject: "SPLICE.reportScoreAndState", message_id: newId(), score: this.#best, state });
  }
}
