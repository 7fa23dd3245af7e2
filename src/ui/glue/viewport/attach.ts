import { notePlacement } from "./anchor";
import { panByDragging } from "./drag";
import { showDefinitions } from "./names";
import { linkPieces } from "./pieces";
import { zoomByGestures } from "./zoom";

/**
 * Watches a scrolling box. With `onZoom`, it holds one svg, which pans and zooms. Returns the function that undoes this.
 */
export function attachViewport(
  viewport: HTMLElement,
  onZoom?: (scale: number) => void,
  onResize?: () => void,
): () => void {
  const attachment = new AbortController();
  const { signal } = attachment;
  if (onZoom) {
    panByDragging(viewport, signal);
    zoomByGestures(viewport, onZoom, signal);
    linkPieces(viewport, signal);
  }

  const note = () => {
    notePlacement(viewport);
    showDefinitions(viewport);
  };
  viewport.addEventListener("scroll", note, { signal });
  const resizes = new ResizeObserver(() => {
    note();
    // In a frame of its own, since a new layout may resize the box again.
    if (onResize) requestAnimationFrame(onResize);
  });
  resizes.observe(viewport);

  return () => {
    attachment.abort();
    resizes.disconnect();
  };
}
