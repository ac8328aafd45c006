// Fetches and starts WebAssembly modules.

import { hasVectors, TOO_OLD } from "./support.js";

/**
 * @template T
 * @param {() => Promise<T>} load
 * @returns {() => Promise<T>} A loader that caches its result, but retries after a failure.
 */
export function once(load) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= load().catch((/** @type {unknown} */ error) => {
      loading = undefined;
      throw error;
    }));
}

/**
 * Corrects a URL under Vite's dev server, which before version 8 moves scripts but not other files.
 * @param {URL} address A file's URL, resolved against a script in `lib/`.
 */
export function located(address) {
  return new URL(address.href.replace("/node_modules/.vite/", "/node_modules/wellfolded/dist/"));
}

/** @param {URL} address */
export async function fetched(address) {
  const response = await fetch(located(address));
  if (!response.ok) throw new Error(`${response.url} could not be loaded (status ${response.status})`);
  return response;
}

/**
 * @param {URL} address
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileFile(address) {
  if (address.protocol === "file:" && "process" in globalThis) {
    // Node cannot fetch files. The name is held in a variable to keep bundlers from resolving it.
    const fileSystem = "node:fs/promises";
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ fileSystem);
    return WebAssembly.compile(await readFile(address));
  }
  const response = await fetched(address);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * @template {{ default: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown> }} T
 * @param {Promise<T>} importing The module's bindings.
 * @param {() => Promise<WebAssembly.Module>} compile
 * @returns {Promise<T>}
 */
export async function instantiate(importing, compile) {
  if (!hasVectors()) throw new Error(TOO_OLD);
  const [bindings, module] = await Promise.all([importing, compile()]);
  await bindings.default({ module_or_path: module });
  return bindings;
}
