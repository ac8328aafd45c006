// Loads each of the element's WebAssembly modules once, when it is first asked for.

import { compile } from "./assets.js";
import { instantiate, once } from "./loading.js";

/**
 * The figure module's bindings. Undefined until {@link loadFigures} has finished.
 * @link loadFigures} has finished. @type {typeof import("../wasm/wellfolded-figure.js")}
 */
export let figures;

export const loadFigures = once(async () => {
  figures = await instantiate(import("../wasm/wellfolded-figure.js"), () => compile("figure"));
});

export const loadViewer = once(async () => {
  const viewer = await instantiate(import("../wasm/wellfolded-viewer.js"), () => compile("viewer"));
  // DOM text that lies over the canvas needs the canvas's font, so that both wrap alike.
  document.fonts.add(new FontFace("wellfolded Inter", viewer.font()));
  return viewer;
});

/** Compiles the worker's module once, for all workers to share. */
export const compileWorker = once(() => compile("worker"));
