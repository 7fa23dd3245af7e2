// A browser's translator swaps text nodes for nodes of its own. Yew still holds the old ones: it would panic when it
// inserts beside one, and update one that nobody sees. So an element gets Yew's children back when Yew next needs
// them, and the translator does that element again.

/** CodeMirror changes its own elements whenever it likes. */
const NOT_DRAWN_BY_YEW = ".editor";

/** The children that Yew gave each element that has since been translated. */
const drawnChildren = new WeakMap<Node, Node[]>();
/** Where each of those belongs, if it is a text or has been moved. */
const homes = new WeakMap<Node, Node>();
/** Sees only changes that are not Yew's, since it is off while Yew draws. */
const strangers = new MutationObserver(noteTranslation);
let isDrawing = false;
let hasBeenTranslated = false;

/** scripts/site/announce.js has the wasm call this before it changes a node's children or text. */
export function aboutToChange(node: Node): Node {
  if (!isDrawing) beginDrawing();
  if (hasBeenTranslated) {
    restore(node);
    for (let inner: Node | null = node; inner; inner = inner.parentNode) restore(homes.get(inner));
  }
  return node;
}

function beginDrawing(): void {
  noteTranslation(strangers.takeRecords());
  strangers.disconnect();
  isDrawing = true;
  queueMicrotask(() => {
    isDrawing = false;
    const root = document.getElementById("app");
    if (root) strangers.observe(root, { subtree: true, childList: true });
  });
}

/** Undoes the records, last first, on a copy of each element's children. */
function noteTranslation(records: MutationRecord[]): void {
  const before = new Map<Node, Node[]>();
  for (const { target, addedNodes, removedNodes, previousSibling } of records.reverse()) {
    if (drawnChildren.has(target) || (target instanceof Element && target.closest(NOT_DRAWN_BY_YEW))) continue;
    const added = new Set(addedNodes);
    const children = (before.get(target) ?? [...target.childNodes]).filter((child) => !added.has(child));
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
    before.set(target, children);
  }
  for (const [parent, children] of before) {
    hasBeenTranslated = true;
    drawnChildren.set(parent, children);
    for (const child of children) {
      if (child instanceof Text || child.parentNode !== parent) homes.set(child, parent);
    }
  }
}

/** Unlike `replaceChildren`, it leaves alone what is in its place, and so keeps the focus. */
function restore(parent: Node | undefined): void {
  const children = parent && drawnChildren.get(parent);
  if (!children) return;
  drawnChildren.delete(parent);
  for (const child of [...parent.childNodes]) {
    if (!children.includes(child)) child.remove();
  }
  children.forEach((child, index) => {
    homes.delete(child);
    const present = parent.childNodes[index] ?? null;
    if (present !== child) parent.insertBefore(child, present);
  });
}
