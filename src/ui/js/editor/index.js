// The editor of programs, which `../../browser/code_mirror.rs` drives. Only this folder uses CodeMirror, and
// it is loaded when Program mode opens.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { Compartment, EditorSelection, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { clamp, marks, setMarks } from "./marks.js";
import { breakLine, colouring } from "./prolog.js";

/** The room that is kept around a range which is scrolled to, in lines. */
const MARGIN = 1;

/** Outside a shadow root CodeMirror adds a `<style>`. If a security policy refuses that, its rules are adopted. */
function adoptRefusedStyles() {
  const style = document.head.querySelector("style");
  if (!style || style.sheet || !style.textContent?.includes(".cm-scroller")) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(style.textContent);
  document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  style.remove();
}

export class Editor {
  #view;
  #settings = new Compartment();
  /** @type {(position: number | undefined) => void} Gets where the pointer or the cursor is. */
  onPoint = () => {};

  /**
   * @param {Element} parent
   * @param {HTMLTextAreaElement | undefined} standIn The box that the user has had so far.
   * @param {import("../assets.js").Prolog} prolog
   * @param {(text: string) => void} onType
   */
  constructor(parent, standIn, prolog, onType) {
    this.#view = new EditorView({
      parent,
      doc: standIn?.value,
      selection: standIn && EditorSelection.single(standIn.selectionStart, standIn.selectionEnd),
      extensions: [
        this.#settings.of([]),
        lineNumbers(),
        highlightActiveLineGutter(),
        history(),
        indentUnit.of("    "),
        EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
        // Tab is not among these keys, so it moves the focus on.
        keymap.of([{ key: "Enter", run: breakLine(prolog) }, ...defaultKeymap, ...historyKeymap]),
        colouring(prolog),
        marks,
        EditorView.domEventHandlers({
          mousemove: ({ x, y }, view) => this.onPoint(view.posAtCoords({ x, y }) ?? undefined),
          mouseleave: (_, view) => this.onPoint(view.hasFocus ? view.state.selection.main.head : undefined),
        }),
        EditorView.updateListener.of(({ transactions, selectionSet, state }) => {
          if (selectionSet) this.onPoint(state.selection.main.head);
          if (transactions.some((it) => it.docChanged && !it.isUserEvent("set"))) onType(this.text);
        }),
      ],
    });
    if (parent.getRootNode() === document) adoptRefusedStyles();
    if (standIn?.matches(":focus")) this.select(standIn.selectionStart, standIn.selectionEnd);
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  get isShown() {
    return this.#view.dom.isConnected;
  }

  /** @param {{ label: string, placeholder: string, isFaulty: boolean, isFixed: boolean }} settings */
  configure({ label, placeholder: example, isFaulty, isFixed }) {
    const attributes = { "aria-label": label, "aria-invalid": `${isFaulty}`, tabindex: "0" };
    const effects = this.#settings.reconfigure([
      EditorView.contentAttributes.of(attributes),
      EditorView.editable.of(!isFixed),
      EditorState.readOnly.of(isFixed),
      isFixed ? [] : placeholder(example),
    ]);
    this.#view.dispatch({ effects });
  }

  /**
   * A text from elsewhere, such as an example, is one step to undo.
   * @param {string} text
   */
  setText(text) {
    const { state } = this.#view;
    const insert = state.toText(text);
    if (insert.eq(state.doc)) return;
    this.#view.dispatch({
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: 0 },
      effects: setMarks.of([]),
      annotations: isolateHistory.of("full"),
      userEvent: "set",
    });
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  /** @param {import("../assets.js").Stretch[]} stretches */
  setMarks(stretches) {
    this.#view.dispatch({ effects: setMarks.of(stretches) });
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  select(from, to) {
    const { doc } = this.#view.state;
    const range = EditorSelection.range(clamp(from, doc), clamp(to, doc));
    const yMargin = 2 * MARGIN * this.#view.defaultLineHeight;
    this.#view.dispatch({ selection: range, effects: EditorView.scrollIntoView(range, { yMargin }) });
    this.#view.focus();
  }

  /**
   * CodeMirror's own scrolling would move the page too. Of a long range, the start is shown.
   * @param {number} from
   * @param {number} to
   */
  scrollTo(from, to) {
    const scroller = this.#view.scrollDOM;
    this.#view.requestMeasure({
      read(view) {
        const margin = MARGIN * view.defaultLineHeight;
        const top = view.lineBlockAt(clamp(from, view.state.doc)).top / view.scaleY - margin;
        const bottom = view.lineBlockAt(clamp(to, view.state.doc)).bottom / view.scaleY + margin;
        return Math.min(top, Math.max(scroller.scrollTop, bottom - scroller.clientHeight));
      },
      write: (top) => scroller.scrollTo({ top }),
    });
  }

  destroy() {
    this.#view.destroy();
  }
}
