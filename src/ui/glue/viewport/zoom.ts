import { noteGesture, pendingGesture } from "./anchor";
import { type Point, scaleOf, withinViewport } from "./geometry";

const MIN_SCALE = 0.05;
const MAX_SCALE = 4;
const WHEEL_PIXELS_PER_DOUBLING = 70;
/** A trackpad's pinch arrives as many small deltas, a mouse wheel's notch as one large one. */
const MAX_WHEEL_PIXELS = 20;

/** Reports the scale that ctrl+wheel or a pinch asks for. Any other wheel or touch scrolls as usual. */
export function zoomByGestures(viewport: HTMLElement, onZoom: (scale: number) => void, signal: AbortSignal): void {
  let lastSpread: number | undefined;

  function zoomBy(factor: number, centre: Point): void {
    // Several events can arrive before one render.
    const current = pendingGesture(viewport)?.scale ?? scaleOf(viewport);
    const scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, current * factor));
    noteGesture(viewport, withinViewport(viewport, centre), scale);
    onZoom(scale);
  }

  function wheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const size = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? Math.abs(event.deltaY) : Infinity;
    const pixels = Math.sign(event.deltaY) * Math.min(size, MAX_WHEEL_PIXELS);
    zoomBy(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), event);
  }

  function changeFingers(event: TouchEvent): void {
    lastSpread = pinchOf(event)?.spread;
  }

  function moveFingers(event: TouchEvent): void {
    const pinch = pinchOf(event);
    if (!pinch) return;
    if (event.cancelable) event.preventDefault();
    if (lastSpread) zoomBy(pinch.spread / lastSpread, pinch.centre);
    lastSpread = pinch.spread;
  }

  viewport.style.touchAction = "pan-x pan-y";
  viewport.addEventListener("wheel", wheel, { signal, passive: false });
  viewport.addEventListener("touchmove", moveFingers, { signal, passive: false });
  for (const type of ["touchstart", "touchend", "touchcancel"] as const) {
    viewport.addEventListener(type, changeFingers, { signal, passive: true });
  }
}

function pinchOf({ touches }: TouchEvent): { spread: number; centre: Point } | undefined {
  const [first, second] = touches;
  if (!first || !second || touches.length > 2) return undefined;
  return {
    spread: Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY),
    centre: { x: (first.clientX + second.clientX) / 2, y: (first.clientY + second.clientY) / 2 },
  };
}
