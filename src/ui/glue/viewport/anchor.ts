// Keeps one point of the drawing still across a change of scale. The render that zooms also moves and clamps the
// scroll position, so what it was must be noted beforehand.

import { type Placement, placementOf, type Point } from "./geometry";

/** A gesture that no render has answered by now was ignored, and must not steer a later zoom. */
const GESTURE_LIFETIME_MS = 500;
const SCALE_TOLERANCE = 1e-4;

interface Gesture {
  point: Point;
  scale: number;
  time: number;
}

const placements = new WeakMap<HTMLElement, Placement | undefined>();
const gestures = new WeakMap<HTMLElement, Gesture>();

export function notePlacement(viewport: HTMLElement): void {
  placements.set(viewport, placementOf(viewport));
}

export function noteGesture(viewport: HTMLElement, point: Point, scale: number): void {
  notePlacement(viewport);
  gestures.set(viewport, { point, scale, time: performance.now() });
}

export function pendingGesture(viewport: HTMLElement): Gesture | undefined {
  const gesture = gestures.get(viewport);
  return gesture && performance.now() - gesture.time < GESTURE_LIFETIME_MS ? gesture : undefined;
}

export function restoreAnchor(viewport: HTMLElement): void {
  const before = placements.get(viewport);
  const after = placementOf(viewport);
  if (!before || !after) return;
  const growth = after.scale / before.scale;
  if (Math.abs(growth - 1) < SCALE_TOLERANCE) return;

  const anchor = pendingGesture(viewport)?.point ?? { x: viewport.clientWidth / 2, y: viewport.clientHeight / 2 };
  gestures.delete(viewport);
  const drift = (axis: keyof Point) => after[axis] + (anchor[axis] - before[axis]) * growth - anchor[axis];
  viewport.scrollBy({ left: drift("x"), top: drift("y"), behavior: "instant" });
}
