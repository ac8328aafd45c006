// Errors. Those that the engine throws have a kind.

/** @typedef {Error & { kind?: "invalid" | "definition" | "limit" }} Fault */

/**
 * @param {unknown} thrown
 * @returns {Fault}
 */
export const asFault = (thrown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** @param {unknown} thrown */
export const messageOf = (thrown) => asFault(thrown).message;
