import { type Point, withinViewport } from "./geometry";

/** A hand that moves less than this many pixels meant to click. */
const DRAG_THRESHOLD = 4;
const PRIMARY_BUTTON_HELD = 1;

/** Pans with the mouse. The viewport has the attribute `data-dragging` meanwhile. */
export function panByDragging(viewport: HTMLElement, signal: AbortSignal): void {
  let last: Point | undefined;
  const isDragging = () => viewport.hasAttribute("data-dragging");

  function press(event: PointerEvent): void {
    const { x, y } = withinViewport(viewport, event);
    const isOnScrollbar = x >= viewport.clientWidth || y >= viewport.clientHeight;
    if (event.pointerType === "mouse" && event.button === 0 && !isOnScrollbar) last = event;
  }

  function move(event: PointerEvent): void {
    if (!last || event.buttons !== PRIMARY_BUTTON_HELD) return;
    // Whole pixels, or the fractions that scrolling drops would add up.
    const left = Math.round(last.x) - Math.round(event.x);
    const top = Math.round(last.y) - Math.round(event.y);
    if (!isDragging()) {
      if (Math.hypot(left, top) < DRAG_THRESHOLD) return;
      viewport.toggleAttribute("data-dragging", true);
      viewport.setPointerCapture(event.pointerId);
    }
    viewport.scrollBy({ left, top, behavior: "instant" });
    last = event;
  }

  function release(): void {
    if (isDragging()) swallowNextClick();
    viewport.removeAttribute("data-dragging");
    last = undefined;
  }

  function preventWhilePressed(event: Event): void {
    if (last) event.preventDefault();
  }

  viewport.addEventListener("pointerdown", press, { signal });
  viewport.addEventListener("pointermove", move, { signal });
  viewport.addEventListener("selectstart", preventWhilePressed, { signal });
  addEventListener("pointerup", release, { signal });
  addEventListener("pointercancel", release, { signal });
}

function swallowNextClick(): void {
  const swallow = (event: Event) => {
    event.stopPropagation();
    event.preventDefault();
  };
  // On the window, because Yew captures events at the application's root, before they reach the viewport.
  addEventListener("click", swallow, { capture: true, once: true });
  setTimeout(() => {
    removeEventListener("click", swallow, { capture: true });
  });
}
