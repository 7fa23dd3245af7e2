import { reveal } from "../reveal";
import { notePlacement, restoreAnchor } from "./anchor";
import { showDefinitions } from "./names";

const FOLLOW_MARGIN = 48;
/** Where not all of these fit in the view, the later one wins. */
const FOLLOWED = [".found .box", ".piece.in-hand", ".current", ".current ~ rect.blank"];
/** On a phone, using one of these brings what it acts on into view. An embedded page must not scroll its host. */
const CONTROLS = ".page:not(.embedded) :is(footer, .exercise)";

let isUsingControls = false;
for (const type of ["pointerdown", "keydown"]) {
  const note = ({ target }: Event) => (isUsingControls = target instanceof Element && target.closest(CONTROLS) !== null);
  addEventListener(type, note, { capture: true });
}

/** A press takes the focus from a blank, which is then checked. Scrolling for that would take the button from under it. */
let isPressingButton = false;
for (const type of ["mousedown", "mouseup"]) {
  const note = ({ target }: Event) =>
    (isPressingButton = type === "mousedown" && target instanceof Element && target.closest("button") !== null);
  addEventListener(type, note, { capture: true });
}

/** Corrects the scroll position after a render. */
export function settle(viewport: HTMLElement, follow: boolean): void {
  restoreAnchor(viewport);
  for (const selector of follow ? FOLLOWED : []) {
    const target = viewport.querySelector(selector);
    if (target) reveal(viewport, target.getBoundingClientRect(), FOLLOW_MARGIN);
  }
  if (follow && isUsingControls && !isPressingButton) {
    viewport.closest(".exercise, .panes")?.scrollIntoView({ block: "nearest" });
  }
  notePlacement(viewport);
  showDefinitions(viewport);
}
