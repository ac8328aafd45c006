// Runs one task of the worker module, on whichever thread this is loaded in.

import * as bindings from "../wasm/wellfolded-worker.js";
import { instantiate } from "./loading.js";

/** @typedef {import("./protocol.js").Answer} Answer */
/** @typedef {{ answer: Answer, blob: Blob }} Outcome A task's final answer and binary output. */

/**
 * @param {import("./protocol.js").Task} task
 * @param {Blob | undefined} file The file that the task reads, if any.
 * @param {WebAssembly.Module} module
 * @param {(progress: Answer) => void} onProgress
 * @returns {Promise<Outcome>}
 */
export async function runTask(task, file, module, onProgress) {
  await instantiate(bindings, async () => module);
  /** The output so far, as blobs, which the browser can move out of memory. @type {Blob[]} */
  const parts = [];
  const result = bindings.run(
    JSON.stringify(task),
    new Uint8Array((await file?.arrayBuffer()) ?? []),
    (bytes) => parts.push(new Blob([bytes])),
    (progress) => onProgress(JSON.parse(progress)),
  );
  /** @type {Answer} */
  const answer = JSON.parse(result);
  return { answer, blob: new Blob(parts, { type: answer.type === "file" ? answer.mediaType : "" }) };
}
