import { reveal } from "../reveal";
import { notePlacement, restoreAnchor } from "./anchor";

const FOLLOW_MARGIN = 48;

/** Corrects the scroll position after a render. */
export function settle(viewport: HTMLElement, follow: boolean): void {
  restoreAnchor(viewport);
  // The binding that a look-up found is worth seeing too, but the current node has the last word.
  for (const selector of follow ? [".found .box", ".current"] : []) {
    const target = viewport.querySelector(selector);
    if (target) reveal(viewport, target.getBoundingClientRect(), FOLLOW_MARGIN);
  }
  notePlacement(viewport);
}
