// Replaces assets.js in the standalone script, which has all of its files embedded in it.

import { PACKED, ownFunction } from "../wasm/embedded.js";
import { fromBase64, once } from "./loading.js";

/**
 * Decodes and decompresses an embedded file.
 * @param {keyof typeof PACKED} name
 */
function unpack(name) {
  const bytes = fromBase64(PACKED[name]);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @type {typeof import("./assets.js").compile} */
export const compile = async (name) => WebAssembly.compile(await unpack(name));

/** @type {typeof import("./assets.js").workerScript} */
export const workerScript = once(async () =>
  URL.createObjectURL(new Blob([await unpack("workerScript")], { type: "text/javascript" })),
);

/**
 * Returns the standalone script's source. A page opened as a file cannot fetch its script, so this
 * converts the function that wraps the script to a string.
 * @type {typeof import("./assets.js").standaloneScript}
 */
export const standaloneScript = async () => `(${ownFunction})();\n`;

/** @type {typeof import("./assets.js").siteFolder} */
export const siteFolder = () => undefined;
