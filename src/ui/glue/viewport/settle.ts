import { reveal } from "../reveal";
import { notePlacement, restoreAnchor } from "./anchor";

const FOLLOW_MARGIN = 48;

/** Corrects the scroll position after a render. */
export function settle(viewport: HTMLElement, follow: boolean): void {
  restoreAnchor(viewport);
  // Where not all of these fit in the view, the later one wins.
  for (const selector of follow ? [".found .box", ".current", ".current ~ rect.blank"] : []) {
    const target = viewport.querySelector(selector);
    if (target) reveal(viewport, target.getBoundingClientRect(), FOLLOW_MARGIN);
  }
  notePlacement(viewport);
}
