// What takes the place of assets.js in the standalone script, where every file is inside the script.

import { PACKED, ownFunction } from "../wasm/embedded.js";
import { once } from "./loading.js";

/** @param {keyof typeof PACKED} name */
function unpack(name) {
  const letters = atob(PACKED[name]);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @type {typeof import("./assets.js").compile} */
export const compile = async (name) => WebAssembly.compile(await unpack(name));

/** @type {typeof import("./assets.js").workerScript} */
export const workerScript = once(async () =>
  URL.createObjectURL(new Blob([await unpack("workerScript")], { type: "text/javascript" })),
);

/** A page opened as a file cannot fetch its script, but a function knows its own text. @type {typeof import("./assets.js").standaloneScript} */
export const standaloneScript = async () => `(${ownFunction})();\n`;

/** @type {typeof import("./assets.js").siteFolder} */
export const siteFolder = () => undefined;
