// Loads each WebAssembly module once, when it is first asked for.

import { hasVectors, TOO_OLD } from "./support.js";

/**
 * @template T
 * @param {() => Promise<T>} load
 * @returns {() => Promise<T>} Keeps the result, but tries again after a failure.
 */
function once(load) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= load().catch((/** @type {unknown} */ error) => {
      loading = undefined;
      throw error;
    }));
}

/**
 * @template {{ default: (options: { module_or_path: URL | BufferSource }) => Promise<unknown> }} T
 * @param {Promise<T>} bindings
 * @param {URL} binary
 * @returns {Promise<T>}
 */
async function instantiate(bindings, binary) {
  if (!hasVectors()) throw new Error(TOO_OLD);
  // Node cannot fetch files. The name is held in a variable to keep bundlers from resolving it.
  const fileSystem = "node:fs/promises";
  const source =
    binary.protocol === "file:" && "process" in globalThis ? await (await import(fileSystem)).readFile(binary) : binary;
  await (await bindings).default({ module_or_path: source });
  return bindings;
}

export const loadEngine = once(() =>
  instantiate(import("../wasm/wellfolded-engine.js"), new URL("../wasm/wellfolded-engine_bg.wasm", import.meta.url)),
);

/** Set once {@link loadFigures} has finished. @type {typeof import("../wasm/wellfolded-figure.js")} */
export let figures;

export const loadFigures = once(async () => {
  const binary = new URL("../wasm/wellfolded-figure_bg.wasm", import.meta.url);
  figures = await instantiate(import("../wasm/wellfolded-figure.js"), binary);
});

export const loadViewer = once(() =>
  instantiate(import("../wasm/wellfolded-viewer.js"), new URL("../wasm/wellfolded-viewer_bg.wasm", import.meta.url)),
);

export const loadWorker = once(() =>
  instantiate(import("../wasm/wellfolded-worker.js"), new URL("../wasm/wellfolded-worker_bg.wasm", import.meta.url)),
);

/**
 * @param {BigUint64Array} coordinates
 * @param {number} side The number of cells along an axis.
 * @returns {number[] | bigint[]} Numbers, unless coordinates on such a side can pass 2⁵³.
 */
export function toCell(coordinates, side) {
  const isExact = side <= 2 ** 53 && coordinates.every((coordinate) => coordinate <= Number.MAX_SAFE_INTEGER);
  return isExact ? Array.from(coordinates, Number) : Array.from(coordinates);
}
