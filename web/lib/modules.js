// Loads each of the element's WebAssembly modules once, when it is first asked for.

import { compile } from "./assets.js";
import { instantiate, once } from "./loading.js";

/** Set once {@link loadFigures} has finished. @type {typeof import("../wasm/wellfolded-figure.js")} */
export let figures;

export const loadFigures = once(async () => {
  figures = await instantiate(import("../wasm/wellfolded-figure.js"), () => compile("figure"));
});

export const loadViewer = once(async () => {
  const viewer = await instantiate(import("../wasm/wellfolded-viewer.js"), () => compile("viewer"));
  // The text that lies over the canvas must break and measure as the canvas's does.
  document.fonts.add(new FontFace("wellfolded Inter", viewer.font()));
  return viewer;
});

/** Every worker is handed the same compiled module. */
export const compileWorker = once(() => compile("worker"));
