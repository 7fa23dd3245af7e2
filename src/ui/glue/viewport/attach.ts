import { notePlacement } from "./anchor";
import { panByDragging } from "./drag";
import { zoomByGestures } from "./zoom";

/** Adds panning and zooming to a scrolling box that holds one svg. Returns the function that removes them. */
export function attachViewport(viewport: HTMLElement, onZoom: (scale: number) => void): () => void {
  const attachment = new AbortController();
  const { signal } = attachment;
  panByDragging(viewport, signal);
  zoomByGestures(viewport, onZoom, signal);

  const note = () => {
    notePlacement(viewport);
  };
  viewport.addEventListener("scroll", note, { signal });
  const resizes = new ResizeObserver(note);
  resizes.observe(viewport);

  return () => {
    attachment.abort();
    resizes.disconnect();
  };
}
