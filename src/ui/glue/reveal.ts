/**
 * Scrolls `box` the least distance that shows `target`, or its start if it does not fit. Unlike `scrollIntoView`,
 * it never scrolls the page, nor the page that embeds it. `coveredLeft` is the width of a sticky gutter.
 */
export function reveal(box: HTMLElement, target: DOMRect, margin: number, coveredLeft = 0): void {
  const frame = box.getBoundingClientRect();
  const left = frame.left + box.clientLeft + coveredLeft;
  const top = frame.top + box.clientTop;
  box.scrollBy({
    left: distance(target.left - left, target.right - left, box.clientWidth - coveredLeft, margin),
    top: distance(target.top - top, target.bottom - top, box.clientHeight, margin),
    behavior: "instant",
  });
}

function distance(start: number, end: number, room: number, wantedMargin: number): number {
  const spare = room - (end - start);
  if (spare < 0) return start - Math.min(wantedMargin, room / 16);
  const margin = Math.min(wantedMargin, spare / 2);
  return start < margin ? start - margin : Math.max(0, end + margin - room);
}
