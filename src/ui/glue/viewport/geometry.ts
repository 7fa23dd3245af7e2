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

/** A point of the window, measured instead from the viewport's corner, inside its border. */
export function withinViewport(viewport: HTMLElement, { x, y }: Point): Point {
  const { left, top } = viewport.getBoundingClientRect();
  return { x: x - left - viewport.clientLeft, y: y - top - viewport.clientTop };
}
