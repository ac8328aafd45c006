// Runs one task of the worker module, on whichever thread this is loaded in.

import { loadWorker } from "./modules.js";

/** @typedef {{ value: any, blob: Blob }} Outcome */

/**
 * @param {import("./protocol.js").Task} task
 * @param {(progress: unknown) => void} onProgress
 * @returns {Promise<Outcome>}
 */
export async function runTask(task, onProgress) {
  /** Blobs, unlike arrays, can be moved out of memory by the browser. @type {Blob[]} */
  const parts = [];
  const result = (await loadWorker()).run(
    JSON.stringify(task),
    (bytes) => parts.push(new Blob([bytes])),
    (progress) => onProgress(JSON.parse(progress)),
  );
  const value = JSON.parse(result);
  return { value, blob: new Blob(parts, { type: value.mediaType }) };
}
