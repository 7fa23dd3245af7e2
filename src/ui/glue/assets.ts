import { XzReadableStream } from "xz-decompress";

import italicUrl from "../../../static/fonts/math-italic.woff2";
import mathUrl from "../../../static/fonts/math.woff2";
import monoUrl from "../../../static/fonts/mono.woff2";
import sansUrl from "../../../static/fonts/sans.woff2";
import { interleave } from "./streams";

async function fetchAsset(relativeUrl: string): Promise<Response> {
  const response = await fetch(new URL(relativeUrl, import.meta.url));
  if (!response.ok) throw new Error(`could not download ${response.url}`);
  return response;
}

/** The fonts that an exported SVG embeds: mono, math, math italic and sans. */
export function fontBytes(): Promise<Uint8Array[]> {
  const read = async (url: string) => new Uint8Array(await (await fetchAsset(url)).arrayBuffer());
  return Promise.all([monoUrl, mathUrl, italicUrl, sansUrl].map(read));
}

/** Each id with its text. */
export async function languageFiles(): Promise<unknown> {
  return (await fetchAsset(LANGUAGE_FILES)).json();
}

/** A release has it packed, and it is unpacked as it arrives. */
export async function wasmBytes(): Promise<ArrayBuffer> {
  const response = await fetchAsset(WASM_FILE);
  if (!WASM_FILE.endsWith(".bin") || !response.body) return response.arrayBuffer();
  return interleave(await new Response(new XzReadableStream(response.body)).arrayBuffer());
}
