// Loads each of the element's WebAssembly modules once, when it is first asked for.

import * as figureBindings from "../wasm/wellfolded-figure.js";
import * as viewerBindings from "../wasm/wellfolded-viewer.js";
import { compile } from "./assets.js";
import { instantiate, once } from "./loading.js";

/**
 * The figure module's bindings. Undefined until {@link loadFigures} has finished.
 * @type {typeof import("../wasm/wellfolded-figure.js")}
 */
export let figures;

export const loadFigures = once(async () => {
  figures = await instantiate(figureBindings, () => compile("figure"));
});

export const loadViewer = once(async () => {
  const viewer = await instantiate(viewerBindings, () => compile("viewer"));
  // DOM text that lies over the canvas needs the canvas's font, so that both wrap alike.
  document.fonts.add(new FontFace("wellfolded Inter", viewer.font()));
  return viewer;
});

/** Compiles the worker's module once, for all workers to share. */
export const compileWorker = once(() => compile("worker"));

/**
 * Returns what `use` makes of the engine's figure for some settings. Throws if they are invalid.
 * @template T
 * @param {object} settings
 * @param {(figure: import("../wasm/wellfolded-figure.js").Figure) => T} use
 */
export function withFigure(settings, use) {
  const figure = new figures.Figure(JSON.stringify(settings));
  try {
    return use(figure);
  } finally {
    figure.free();
  }
}
