/**
 * Runs in the page. A real translator needs its maker's servers, so this treats the page as Chrome's does: each text
 * that may be translated gives way to two nested `<font>`s, now and as new text appears. Its language is capitals.
 * @param {{ reorders: boolean }} options Whether it also changes the order of a sentence's parts, as grammar may ask.
 */
export function translatePage({ reorders }) {
  const mayTranslate = (element) => {
    const nearest = element instanceof HTMLElement ? element : element.closest("svg").parentElement;
    return nearest.translate && !element.closest("font, script, style");
  };
  const translate = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter((text) => text.data.trim() && mayTranslate(text.parentElement))) {
      const font = document.createElement("font");
      font.appendChild(document.createElement("font")).textContent = text.data.toUpperCase();
      text.parentNode.insertBefore(font, text);
      text.remove();
      if (reorders && font.nextSibling?.nodeName === "CODE") font.before(font.nextSibling);
    }
  };
  translate();
  new MutationObserver(() => setTimeout(translate)).observe(document.body, { subtree: true, childList: true });
}
