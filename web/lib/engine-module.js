// Loads the engine's WebAssembly module. This is separate from the element's modules, so that a
// bundle that uses only the engine leaves those out.

import * as bindings from "../wasm/wellfolded-engine.js";
import { compileFile, instantiate, once } from "./loading.js";

export const loadEngine = once(() =>
  instantiate(bindings, () =>
    compileFile("the curve engine", new URL("../wasm/wellfolded-engine_bg.wasm", import.meta.url)),
  ),
);
