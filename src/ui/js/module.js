// Loads the WebAssembly module, once for all the apps on a page.

import { glue, wasm } from "./assets.js";

/** @typedef {{ bindings: import("./assets.js").Bindings, module: WebAssembly.Module }} Loaded */

/** @type {Promise<Loaded> | undefined} */
let loading;
/** @type {Set<(message: string) => void>} */
export const panicListeners = new Set();

/**
 * @param {string} base64
 * @param {CompressionFormat} format
 */
export function unpack(base64, format) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format)));
}

/** @returns {Promise<Loaded>} */
async function instantiate() {
  if (typeof WebAssembly !== "object") throw new Error("WebAssembly is not available in this browser.");
  const response = "url" in wasm ? await fetch(wasm.url) : unpack(wasm.packed, "gzip");
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${response.url}.`);
  // Not compiled as a stream, which would insist on the right MIME type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  const bindings = glue();
  await bindings({ module_or_path: module });
  bindings.on_panic(panicked);
  return { bindings, module };
}

export function load() {
  return (loading ??= instantiate());
}

/**
 * After a panic the instance is unusable, so whoever comes next gets a new one.
 * @param {string} message
 */
export function panicked(message) {
  loading = undefined;
  [...panicListeners].forEach((listener) => listener(message));
}
