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

/** The failure to download one of the site's own files. A later attempt may succeed. */
export class DownloadError extends Error {}

/**
 * Downloads and reads a file. Rejects with a {@link DownloadError} if it does not all arrive.
 * @template T
 * @param {string} part What the file is, in words for a user.
 * @param {URL} address
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<T>}
 */
export async function fetched(part, address, read) {
  try {
    const response = await fetch(located(address));
    if (response.ok) return await read(response);
    throw new DownloadError(`${part} could not be loaded: ${response.url} has the status ${response.status}`);
  } catch (cause) {
    // Browsers report a failed connection as one of these two types, in words that explain nothing.
    if (!(cause instanceof TypeError || cause instanceof DOMException)) throw cause;
    throw new DownloadError(`${part} could not be loaded; check your connection and try again`, { cause });
  }
}

/**
 * @param {string} part What the module is, in words for a user.
 * @param {URL} address
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileFile(part, address) {
  if (address.protocol === "file:" && "process" in globalThis) {
    // Node cannot fetch files. The name is held in a variable to keep bundlers from resolving it.
    const fileSystem = "node:fs/promises";
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ fileSystem);
    return WebAssembly.compile(await readFile(address));
  }
  return fetched(part, address, async (response) => {
    const canStream = response.headers.get("content-type") === "application/wasm";
    return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
  });
}

/**
 * @template {{ default: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown> }} T
 * @param {T} bindings The module's bindings. They must be imported statically, since a browser
 *   remembers a failed `import()` until the page is reloaded.
 * @param {() => Promise<WebAssembly.Module>} compile
 * @returns {Promise<T>}
 */
export async function instantiate(bindings, compile) {
  if (!hasVectors()) throw new Error(TOO_OLD);
  await bindings.default({ module_or_path: await compile() });
  return bindings;
}

/** @param {string} text */
export function fromBase64(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}
