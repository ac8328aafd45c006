// Loads the engine's WebAssembly module. This is separate from the element's modules, so that a
// bundle that uses only the engine leaves those out.

import { compileFile, instantiate, once } from "./loading.js";

export const loadEngine = once(() =>
  instantiate(import("../wasm/wellfolded-engine.js"), () =>
    compileFile(new URL("../wasm/wellfolded-engine_bg.wasm", import.meta.url)),
  ),
);
