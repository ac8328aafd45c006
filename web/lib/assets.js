// Finds the element's other files, relative to this one. The standalone script uses
// assets.embedded.js instead.
//
// Bundlers follow only a literal `new URL("…", import.meta.url)`, and any other use of
// `import.meta.url` puts a path of the builder's machine in the bundle.

import { compileFile, fetched, located } from "./loading.js";

const BINARIES = {
  figure: () => new URL("../wasm/wellfolded-figure_bg.wasm", import.meta.url),
  viewer: () => new URL("../wasm/wellfolded-viewer_bg.wasm", import.meta.url),
  worker: () => new URL("../wasm/wellfolded-worker_bg.wasm", import.meta.url),
};

/** What a message calls each module if it cannot be loaded. */
const PARTS = {
  figure: "the code that draws curves",
  viewer: "the interactive viewer",
  worker: "the code that exports, measures and reads files",
};

/**
 * Fetches and compiles one of the element's WebAssembly modules.
 * @param {"figure" | "viewer" | "worker"} name
 */
export const compile = (name) => compileFile(PARTS[name], BINARIES[name]());

/**
 * The cached blob URL of a script that imports the worker's script from another origin.
 * @type {string | undefined}
 */
let importer;

/** @returns {Promise<string>} The address of a classic script that this page may start as a worker. */
export async function workerScript() {
  const script = located(new URL("../lib/worker.js", import.meta.url));
  // A sandboxed page has the origin "null", whatever its address.
  if (script.origin === self.origin && self.origin !== "null") return script.href;
  const text = `importScripts(${JSON.stringify(script.href)});`;
  return (importer ??= URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
}

/**
 * Fetches the source of wellfolded.standalone.js.
 * @returns {Promise<string>}
 */
export async function standaloneScript() {
  const address = new URL("../wellfolded.standalone.js", import.meta.url);
  return fetched("the script that goes in a web page", address, (response) => response.text());
}

/**
 * Returns the folder with the viewer's pages, or undefined if a bundler has moved the files.
 * @returns {URL | undefined}
 */
export function siteFolder() {
  const binary = BINARIES.figure();
  const isInPlace = binary.pathname.endsWith("/wasm/wellfolded-figure_bg.wasm") && !binary.pathname.includes("/.vite/");
  return isInPlace ? new URL(binary.href.replace(/wasm\/[^/]*$/, "")) : undefined;
}
