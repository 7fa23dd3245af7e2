import { reveal } from "../reveal";
import { notePlacement, restoreAnchor } from "./anchor";

const FOLLOW_MARGIN = 48;

/** Corrects the scroll position after a render. */
export function settle(viewport: HTMLElement, follow: boolean): void {
  restoreAnchor(viewport);
  const current = follow && viewport.querySelector(".current");
  if (current) reveal(viewport, current.getBoundingClientRect(), FOLLOW_MARGIN);
  notePlacement(viewport);
}
