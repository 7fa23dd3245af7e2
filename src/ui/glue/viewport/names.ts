// Where a legend is longer than its card, the definitions of the names in view come first, and then those they need.

const LEGENDS = ".legends .card-body";

type Need = "named" | "implied";

export function showDefinitions(viewport: HTMLElement): void {
  const card = document.querySelector<HTMLElement>(LEGENDS);
  const pane = viewport.closest(".pane");
  if (!card || !pane?.parentElement) return;
  const legend = card.querySelectorAll(".legend")[[...pane.parentElement.children].indexOf(pane)];
  const definitions = [...(legend?.querySelectorAll<HTMLElement>(".definition") ?? [])];

  const needs = isCrowded(card) ? needsOf(viewport, definitions) : new Map<string, Need>();
  let hasChanged = false;
  for (const { dataset } of definitions) {
    const need = needs.get(dataset.name ?? "");
    hasChanged ||= need !== dataset.need;
    if (need === undefined) delete dataset.need;
    else if (need !== dataset.need) dataset.need = need;
  }
  if (hasChanged) card.scrollTop = 0;
}

/** Leaving definitions out can end the overflow, so it is remembered while the legend and the window stay the same. */
function isCrowded(card: HTMLElement): boolean {
  const occasion = [card.querySelectorAll(".definition").length, innerWidth, innerHeight].join();
  if (card.scrollHeight > card.clientHeight + 1) card.dataset.crowded = occasion;
  return card.dataset.crowded === occasion;
}

function namesIn(element: HTMLElement | SVGElement | undefined): string[] {
  return element?.dataset.names?.split(" ") ?? [];
}

function needsOf(viewport: HTMLElement, definitions: HTMLElement[]): Map<string, Need> {
  const view = viewport.getBoundingClientRect();
  const isInView = (element: Element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return bottom > view.top && top < view.bottom && right > view.left && left < view.right;
  };
  const pieces = [...viewport.querySelectorAll(".piece, .outline")].filter(isInView);
  const rows = pieces.flatMap((piece) => [...piece.querySelectorAll<SVGElement>("[data-names]")]).filter(isInView);
  const needs = new Map<string, Need>(rows.flatMap(namesIn).map((name) => [name, "named"]));
  const byName = new Map(definitions.map((definition) => [definition.dataset.name, definition]));
  // A map's iterator also visits what is added meanwhile.
  for (const name of needs.keys()) {
    for (const inner of namesIn(byName.get(name))) if (!needs.has(inner)) needs.set(inner, "implied");
  }
  return needs;
}
