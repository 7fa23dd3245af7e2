import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { countColumn, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import { reveal } from "../reveal";

export interface Mark {
  from: number;
  to: number;
  /**
   * "error" and "warning" are underlined. A kind `line-…` is the class of the line that it starts in. Any other is a
   * highlight, with the class `mark-<kind>`.
   */
  kind: string;
  message?: string | null;
}

const SCROLL_MARGIN = 24;
const TAB_SIZE = 4;

const setHighlights = StateEffect.define<DecorationSet>();
const setLines = StateEffect.define<DecorationSet>();

function decorations(set: typeof setHighlights, facet: typeof EditorView.decorations): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(current, { effects, changes }) {
      for (const effect of effects) if (effect.is(set)) return effect.value;
      return current.map(changes);
    },
    provide: (field) => facet.from(field),
  });
}

// Left to itself, CodeMirror would scroll the page too, away from the tree that the user is stepping through.
const scrollEditorOnly = EditorView.scrollHandler.of((view, { head }) => {
  if (view.hasFocus) return false;
  reveal(view.scrollDOM, rectangleAt(view, head), SCROLL_MARGIN, view.contentDOM.offsetLeft);
  return true;
});

export const marking = [
  // Outside the colours, so that a highlight is one box and not one for each token.
  decorations(setHighlights, EditorView.outerDecorations),
  decorations(setLines, EditorView.decorations),
  scrollEditorOnly,
];

export function showMarks(view: EditorView, marks: Mark[]): void {
  const diagnostics: Diagnostic[] = [];
  const highlighted: Mark[] = [];
  const lines: Range<Decoration>[] = [];
  for (const mark of marks) {
    const { from, to, kind, message } = mark;
    if (kind === "error" || kind === "warning") diagnostics.push({ from, to, severity: kind, message: message ?? "" });
    else if (kind.startsWith("line-")) lines.push(markLine(view, mark));
    else if (from < to) highlighted.push(mark);
  }

  const ranges = highlighted.map(({ from, to, kind, message }) =>
    Decoration.mark({ class: `mark-${kind}`, attributes: message ? { title: message } : {} }).range(from, to),
  );
  const effects: StateEffect<unknown>[] = [
    setHighlights.of(Decoration.set(ranges, true)),
    setLines.of(Decoration.set(lines, true)),
  ];
  const [first] = highlighted;
  if (first && !view.hasFocus) effects.push(EditorView.scrollIntoView(first.from));
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects });
}

/** `--indent` lets a line that wraps go on under its own start. */
function markLine({ state: { doc } }: EditorView, { from, kind }: Mark): Range<Decoration> {
  const line = doc.lineAt(Math.min(from, doc.length));
  const indent = countColumn(/^[\s│├└─]*/.exec(line.text)?.[0] ?? "", TAB_SIZE);
  return Decoration.line({ class: kind, attributes: { style: `--indent: ${String(indent)}ch` } }).range(line.from);
}

function rectangleAt(view: EditorView, position: number): DOMRect {
  // Not `coordsAtPos`, which may not be called from a scroll handler.
  const { node, offset } = view.domAtPos(position, 1);
  if (node instanceof Element) return node.getBoundingClientRect();
  const range = document.createRange();
  range.setStart(node, offset);
  range.setEnd(node, node.textContent?.length ?? offset);
  return range.getBoundingClientRect();
}
