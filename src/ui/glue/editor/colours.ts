import { type Extension, RangeSetBuilder, StateEffect } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

/** Gives (from, to, kind) triples in order, in UTF-16 units. A kind is an index into `KINDS`. */
export type Colours = (text: string) => Uint32Array;

const KINDS = ["keyword", "number", "comment", "operator", "rule"].map((kind) =>
  Decoration.mark({ class: `tok-${kind}` }),
);

export const recolour = StateEffect.define();

export function colouring(colours: Colours): Extension {
  class Colouring {
    tokens: Uint32Array;
    decorations: DecorationSet;

    constructor(view: EditorView) {
      // Nothing to colour yet, and Rust is still in the middle of creating the editor.
      this.tokens = new Uint32Array();
      this.decorations = decorate(view, this.tokens);
    }

    update({ docChanged, viewportChanged, transactions, view }: ViewUpdate): void {
      const isStale = docChanged || transactions.some(({ effects }) => effects.some((effect) => effect.is(recolour)));
      // A copy, because a view of the wasm's memory is emptied when that memory grows.
      if (isStale) this.tokens = colours(view.state.doc.toString()).slice();
      if (isStale || viewportChanged) this.decorations = decorate(view, this.tokens);
    }
  }
  return ViewPlugin.fromClass(Colouring, { decorations: (plugin) => plugin.decorations });
}

function decorate(view: EditorView, tokens: Uint32Array): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const visible of view.visibleRanges) {
    for (let index = 3 * firstEndingAfter(visible.from, tokens); index < tokens.length; index += 3) {
      const [from = 0, to = 0, kind = 0] = tokens.subarray(index, index + 3);
      if (from >= visible.to) break;
      const decoration = KINDS[kind];
      if (decoration && from < to) builder.add(Math.max(from, visible.from), Math.min(to, visible.to), decoration);
    }
  }
  return builder.finish();
}

function firstEndingAfter(offset: number, tokens: Uint32Array): number {
  let low = 0;
  let high = Math.floor(tokens.length / 3);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((tokens[3 * middle + 1] ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
