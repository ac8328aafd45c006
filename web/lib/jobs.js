// Runs tasks off the main thread.

import { workerScript } from "./assets.js";
import { compileWorker } from "./modules.js";
import { savedPage } from "./saved-page.js";
import { runTask } from "./task.js";

/**
 * Runs a task in a new web worker, or on this thread if the worker fails to start.
 * @param {import("./protocol.js").Task} task
 * @param {import("./data-files.js").DataFiles} files
 * @param {{ onProgress?: (progress: import("./protocol.js").Answer) => void, signal?: AbortSignal }} [options]
 * @returns {Promise<import("./task.js").Outcome>} The task's result. It may never settle once
 *   `signal` has aborted.
 */
export async function runJob(task, files, { onProgress = () => {}, signal } = {}) {
  if (task.type === "export" && task.format.toLowerCase() === "html") return savedPage(task.settings);
  const [script, module, file] = await Promise.all([workerScript(), compileWorker(), files.fileFor(task, signal)]);
  signal?.throwIfAborted();
  const worker = new Worker(script);
  signal?.addEventListener("abort", () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }) => {
      if ("progress" in data) return onProgress(data.progress);
      worker.terminate();
      if ("outcome" in data) return resolve(data.outcome);
      return reject(Object.assign(new Error(data.failed.message), { kind: data.failed.kind }));
    });
    // A page's security policy may forbid workers. The task then runs on the main thread.
    const runHere = (/** @type {Event} */ event) => {
      event.preventDefault();
      worker.terminate();
      resolve(runTask(task, file, module, onProgress));
    };
    worker.addEventListener("error", runHere);
    worker.postMessage({ task, file, module });
  });
}
