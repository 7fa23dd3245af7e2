export interface Point {
  x: number;
  y: number;
}

/** How a viewport draws its svg: the scale, and where the svg's origin is, measured from the viewport's corner. */
export interface Placement extends Point {
  scale: number;
}

export function placementOf(viewport: HTMLElement): Placement | undefined {
  const svg = viewport.querySelector("svg");
  const matrix = svg?.getScreenCTM();
  if (!matrix || matrix.a <= 0 || viewport.clientWidth === 0) return undefined;
  return { scale: matrix.a, ...withinViewport(viewport, { x: matrix.e, y: matrix.f }) };
}

export function scaleOf(viewport: HTMLElement): number {
  return placementOf(viewport)?.scale ?? 1;
}

/** In the drawing's own units, at the least scale that the stylesheet allows here. Zooming does not change it. */
export function roomOf(viewport: HTMLElement): number {
  const least = Number(getComputedStyle(viewport).getPropertyValue("--least")) || 1;
  return Math.floor(viewport.clientWidth / least);
}

/** A point of the window, measured instead from the viewport's corner, inside its border. */
export function withinViewport(viewport: HTMLElement, { x, y }: Point): Point {
  const { left, top } = viewport.getBoundingClientRect();
  return { x: x - left - viewport.clientLeft, y: y - top - viewport.clientTop };
}
