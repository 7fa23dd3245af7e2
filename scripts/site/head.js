import path from "node:path";

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // CodeMirror writes a style element.
  "style-src 'self' 'unsafe-inline'",
  // A PNG export is drawn from an SVG image that has its fonts embedded.
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

export const POLICY_TAG = `<meta http-equiv="Content-Security-Policy" content="${POLICY.join("; ")}" />`;

/** Every asset is named in the page itself, so that all of them download at once. */
export function headTags(assets) {
  return assets.map((url) => {
    switch (path.extname(url)) {
      case ".css":
        return `<link rel="stylesheet" href="${url}" />`;
      case ".js":
        return url.startsWith("assets/boot-")
          ? `<script type="module" src="${url}"></script>`
          : `<link rel="modulepreload" href="${url}" />`;
      case ".wasm":
        return `<link rel="preload" as="fetch" crossorigin href="${url}" />`;
      case ".woff2":
        return `<link rel="preload" as="font" crossorigin href="${url}" />`;
      case ".svg":
        return `<link rel="icon" type="image/svg+xml" href="${url}" />`;
      default:
        throw new Error(`no tag links ${url}`);
    }
  });
}
