// Tests for the browser features that are required, and the message for a browser that lacks one.

export const TOO_OLD =
  "This browser is too old: it needs to be Chrome or Edge 104, Firefox 114 or Safari 16.4 at least.";

/**
 * A minimal WebAssembly module that is valid only with SIMD, since it declares a v128 parameter.
 */
const VECTOR_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0];

/** Whether the browser has WebAssembly with SIMD, which all the modules need. */
export function hasVectors() {
  return "WebAssembly" in globalThis && WebAssembly.validate(new Uint8Array(VECTOR_MODULE));
}

/** Whether the browser has constructed style sheets. */
export function hasConstructedSheets() {
  return "CSSStyleSheet" in globalThis && "replaceSync" in CSSStyleSheet.prototype;
}
