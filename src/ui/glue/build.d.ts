// What scripts/site/bundle.js supplies.

declare const WORKS_OFFLINE: boolean;
/** A URL relative to the scripts. */
declare const LANGUAGE_FILES: string;

declare module "wasm-bindgen-output/page.js" {
  export default function init(options: { module_or_path: Response }): Promise<unknown>;
}

declare module "*.wasm" {
  const relativeUrl: string;
  export default relativeUrl;
}

declare module "*.woff2" {
  const relativeUrl: string;
  export default relativeUrl;
}
