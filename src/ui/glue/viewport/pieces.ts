// A piece's name and its heading lead to each other.

import { reveal } from "../reveal";

const MARGIN = 24;
const FLASH: Keyframe[] = [{ fill: "var(--m0)" }, { fill: "var(--m0)" }, { fill: "transparent" }];
const FLASH_MS = 1400;

export function linkPieces(viewport: HTMLElement, signal: AbortSignal): void {
  const follow = ({ target }: MouseEvent) => {
    const from = target instanceof Element ? target.closest<SVGElement>("[data-piece]") : null;
    const ends = from ? viewport.querySelectorAll(`[data-piece="${from.dataset.piece ?? ""}"]`) : [];
    const to = [...ends].find((end) => end !== from);
    if (!to) return;
    for (const shown of [to.closest(".piece") ?? to, to]) reveal(viewport, shown.getBoundingClientRect(), MARGIN);
    to.querySelector(".frame")?.animate(FLASH, FLASH_MS);
  };
  viewport.addEventListener("click", follow, { signal });
}
