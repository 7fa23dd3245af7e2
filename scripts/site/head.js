import { createHash } from "node:crypto";
import path from "node:path";

const POLICY = [
  "default-src 'self'",
  // CodeMirror writes a style element.
  "style-src 'self' 'unsafe-inline'",
  // A PNG export is drawn from an SVG image that has its fonts embedded.
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

/**
 * @param {string} inlineScript The only one that the policy admits.
 * @returns {string}
 */
export function policyTag(inlineScript) {
  const hash = createHash("sha256").update(inlineScript).digest("base64");
  const policy = [...POLICY, `script-src 'self' 'wasm-unsafe-eval' 'sha256-${hash}'`];
  return `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />`;
}

/** Every asset is named in the page itself, so that all that it starts with download at once. */
export function headTags(assets) {
  return assets.map((url) => {
    switch (path.extname(url)) {
      case ".css":
        return `<link rel="stylesheet" href="${url}" />`;
      case ".js":
        return url.startsWith("assets/boot-")
          ? `<script type="module" src="${url}"></script>`
          : `<link rel="modulepreload" href="${url}" />`;
      case ".bin":
      case ".wasm":
        return `<link rel="preload" as="fetch" crossorigin href="${url}" />`;
      case ".woff2":
        return `<link rel="preload" as="font" crossorigin href="${url}" />`;
      case ".svg":
        return `<link rel="icon" type="image/svg+xml" href="${url}" />`;
      case ".json":
        return `<meta name="on-demand" content="${url}" />`;
      default:
        throw new Error(`no tag links ${url}`);
    }
  });
}
