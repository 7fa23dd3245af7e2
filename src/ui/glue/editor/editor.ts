import {
  history,
  historyKeymap,
  indentWithTab,
  insertNewlineKeepIndent,
  isolateHistory,
  standardKeymap,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";

import { colouring, type Colours, recolour } from "./colours";
import { selectNextHole } from "./holes";
import { type Mark, marking, showMarks } from "./marks";
import { Offsets } from "./offsets";

/** Offsets count UTF-16 units of the text last given to `setText` or to `onChange`. */
export interface Editor {
  setText(text: string): void;
  setMarks(marks: Mark[]): void;
  recolour(): void;
  select(from: number, to?: number): void;
  destroy(): void;
}

const setByPage = Annotation.define<true>();

const keys = keymap.of([
  { key: "Enter", run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
  { key: "Escape", run: blur },
  ...standardKeymap,
  ...historyKeymap,
]);

// Claiming the event stops CodeMirror from inserting the file. It still bubbles up to the page.
const ignoreDroppedFiles = EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) });

export function createEditor(
  parent: HTMLElement,
  label: string,
  onChange: (text: string) => void,
  onClick: (offset: number) => void,
  colours: Colours,
  onPremises: () => void,
): Editor {
  let offsets = new Offsets("");
  let isFilled = false;
  // Indentation means something in it, and the page follows its cursor.
  const isOutline = parent.hasAttribute("data-outline");

  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      parent.hasAttribute("data-wraps") ? EditorView.lineWrapping : [],
      history(),
      bracketMatching(),
      keys,
      ignoreDroppedFiles,
      marking,
      colouring(colours),
      // CodeMirror turns off spelling checks and autocorrection itself. The tabindex shows tools that it scrolls by key.
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      onUserEdit((text) => {
        isFilled = true;
        offsets = new Offsets(text);
        onChange(text);
      }),
      (isOutline ? onCursor : onPlainClick)((offset) => {
        onClick(offsets.toText(offset));
      }),
      isOutline ? outlineKeys(onPremises) : [],
    ],
  });

  return {
    setText(text) {
      const undoing = isFilled ? isolateHistory.of("full") : Transaction.addToHistory.of(false);
      isFilled = true;
      offsets = new Offsets(text);
      const insert = view.state.toText(text);
      if (insert.eq(view.state.doc)) return;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
        annotations: [setByPage.of(true), undoing],
      });
    },
    setMarks(marks) {
      const inEditor = (mark: Mark) => ({
        ...mark,
        from: offsets.toEditor(mark.from),
        to: offsets.toEditor(Math.max(mark.from, mark.to)),
      });
      showMarks(view, marks.map(inEditor));
    },
    recolour() {
      view.dispatch({ effects: recolour.of(null) });
    },
    select(from, to = from) {
      view.dispatch({ selection: { anchor: offsets.toEditor(from), head: offsets.toEditor(to) }, scrollIntoView: true });
      view.focus();
    },
    destroy() {
      view.destroy();
    },
  };
}

/** Tab indents here, so Esc is the way out. */
function outlineKeys(onPremises: () => void): Extension {
  const premises = () => {
    onPremises();
    return true;
  };
  return keymap.of([indentWithTab, { key: "Mod-Enter", run: premises }, { key: "Mod-.", run: selectNextHole }]);
}

function blur(view: EditorView): boolean {
  view.contentDOM.blur();
  return true;
}

function onUserEdit(listener: (text: string) => void): Extension {
  return EditorView.updateListener.of(({ transactions, state }) => {
    if (transactions.some((change) => change.docChanged && !change.annotation(setByPage))) {
      listener(state.doc.toString());
    }
  });
}

function onCursor(listener: (offset: number) => void): Extension {
  return EditorView.updateListener.of(({ transactions, selectionSet, docChanged, state }) => {
    const isOwn = transactions.some((change) => !change.annotation(setByPage));
    if (isOwn && (selectionSet || docChanged)) listener(state.selection.main.head);
  });
}

function onPlainClick(listener: (offset: number) => void): Extension {
  return EditorView.domEventObservers({
    click(event, view) {
      const isModified = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
      if (!isModified && view.state.selection.main.empty) listener(view.posAtCoords(event, false));
    },
  });
}
