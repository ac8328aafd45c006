// The element's other files, found beside this one. The standalone script has assets.embedded.js instead.
//
// Bundlers follow only a literal `new URL("…", import.meta.url)`, and any other use of
// `import.meta.url` puts a path of the builder's machine in the bundle.

import { compileFile, fetched, located } from "./loading.js";

const BINARIES = {
  figure: () => new URL("../wasm/wellfolded-figure_bg.wasm", import.meta.url),
  viewer: () => new URL("../wasm/wellfolded-viewer_bg.wasm", import.meta.url),
  worker: () => new URL("../wasm/wellfolded-worker_bg.wasm", import.meta.url),
};

/** @param {"figure" | "viewer" | "worker"} name */
export const compile = (name) => compileFile(BINARIES[name]());

/** @type {string | undefined} */
let importer;

/** @returns {Promise<string>} The address of a classic script that this page may start as a worker. */
export async function workerScript() {
  const script = located(new URL("../lib/worker.js", import.meta.url));
  // A sandboxed page has the origin "null", whatever its address.
  if (script.origin === self.origin && self.origin !== "null") return script.href;
  const text = `importScripts(${JSON.stringify(script.href)});`;
  return (importer ??= URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
}

/** @returns {Promise<string>} */
export async function standaloneScript() {
  return (await fetched(new URL("../wellfolded.standalone.js", import.meta.url))).text();
}

/** @returns {URL | undefined} The folder with the viewer's pages. There is none once a bundler has moved our files. */
export function siteFolder() {
  const binary = BINARIES.figure();
  const isInPlace = binary.pathname.endsWith("/wasm/wellfolded-figure_bg.wasm") && !binary.pathname.includes("/.vite/");
  return isInPlace ? new URL(binary.href.replace(/wasm\/[^/]*$/, "")) : undefined;
}
