// What scripts/site/bundle.js supplies.

declare const WORKS_OFFLINE: boolean;
/** URLs relative to the scripts. */
declare const LANGUAGE_FILES: string;
declare const WASM_FILE: string;

declare module "wasm-bindgen-output/page.js" {
  export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
}

declare module "*.woff2" {
  const relativeUrl: string;
  export default relativeUrl;
}
