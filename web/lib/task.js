// Runs one task of the worker module, on whichever thread this is loaded in.

import { loadWorker } from "./modules.js";

/** @typedef {import("./protocol.js").Answer} Answer */
/** @typedef {{ answer: Answer, blob: Blob }} Outcome */

/**
 * @param {import("./protocol.js").Task} task
 * @param {(progress: Answer) => void} onProgress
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
  /** @type {Answer} */
  const answer = JSON.parse(result);
  return { answer, blob: new Blob(parts, { type: answer.type === "file" ? answer.mediaType : "" }) };
}
