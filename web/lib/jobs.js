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
  const runHere = () => runTask(task, file, module, onProgress);
  const worker = startWorker(script);
  if (!worker) return runHere();
  signal?.addEventListener("abort", () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }) => {
      if ("progress" in data) return onProgress(data.progress);
      worker.terminate();
      if ("outcome" in data) return resolve(data.outcome);
      return reject(Object.assign(new Error(data.failed.message), { kind: data.failed.kind }));
    });
    // This event comes if the worker's script cannot be fetched, or the page's policy forbids it.
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      worker.terminate();
      resolve(runHere());
    });
    worker.postMessage({ task, file, module });
  });
}

/**
 * Returns a new worker, or undefined if the browser refuses at once, as Safari does where the page's
 * security policy forbids workers.
 * @param {string} script
 */
function startWorker(script) {
  try {
    return new Worker(script);
  } catch {
    return undefined;
  }
}
