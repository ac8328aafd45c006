// What a browser must have, and what one that lacks it is told.

export const TOO_OLD =
  "This browser is too old: it needs to be Chrome or Edge 104, Firefox 114 or Safari 16.4 at least.";

/** A module of one function, which takes a 128-bit vector. */
const VECTOR_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0];

/** Whether the WebAssembly modules can run. */
export function hasVectors() {
  return "WebAssembly" in globalThis && WebAssembly.validate(new Uint8Array(VECTOR_MODULE));
}

/** Whether the element can style itself. */
export function hasConstructedSheets() {
  return "CSSStyleSheet" in globalThis && "replaceSync" in CSSStyleSheet.prototype;
}
