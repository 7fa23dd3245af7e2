import { EditorView } from "@codemirror/view";

/** The first `?` after the selection, or else the first of all. It acts at once, since the next key types over it. */
export function selectNextHole(view: EditorView): boolean {
  const text = view.state.doc.toString();
  const later = text.indexOf("?", view.state.selection.main.to);
  const hole = later >= 0 ? later : text.indexOf("?");
  if (hole >= 0) view.dispatch({ selection: { anchor: hole, head: hole + 1 }, scrollIntoView: true });
  view.focus();
  return true;
}

/** In the page's written derivation. */
export function nextHole(): void {
  const editor = document.querySelector<HTMLElement>("[data-outline]");
  const view = editor && EditorView.findFromDOM(editor);
  if (view) selectNextHole(view);
}
