// Loads the engine's WebAssembly module, apart from the element's so that a bundler takes only this one.

import { compileFile, instantiate, once } from "./loading.js";

export const loadEngine = once(() =>
  instantiate(import("../wasm/wellfolded-engine.js"), () =>
    compileFile(new URL("../wasm/wellfolded-engine_bg.wasm", import.meta.url)),
  ),
);
