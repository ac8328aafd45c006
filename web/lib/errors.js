// Helpers for thrown values. The errors that the engine throws have a `kind`.

/** @typedef {Error & { kind?: "invalid" | "definition" | "limit" }} EngineError */

/**
 * @param {unknown} thrown
 * @returns {EngineError}
 */
export const asError = (thrown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** @param {unknown} thrown */
export const messageOf = (thrown) => asError(thrown).message;

/**
 * Returns the error for an attribute or a setting that cannot be used.
 * @param {string} message
 */
export const invalid = (message) => Object.assign(new Error(message), { kind: "invalid" });
