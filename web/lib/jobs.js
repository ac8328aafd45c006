// Runs tasks off the main thread.

import { workerScript } from "./assets.js";
import { compileWorker } from "./modules.js";
import { savedPage } from "./saved-page.js";
import { runTask } from "./task.js";

/**
 * @param {import("./protocol.js").Task} task
 * @param {{ onProgress?: (progress: import("./protocol.js").Answer) => void, signal?: AbortSignal }} [options]
 * @returns {Promise<import("./task.js").Outcome>} Need not settle once aborted.
 */
export async function runJob(task, { onProgress = () => {}, signal } = {}) {
  if (task.type === "export" && task.format.toLowerCase() === "html") return savedPage(task.settings);
  const [script, module] = await Promise.all([workerScript(), compileWorker()]);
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
    // A page's security policy may forbid workers. The task then runs here.
    const runHere = (/** @type {Event} */ event) => {
      event.preventDefault();
      worker.terminate();
      resolve(runTask(task, module, onProgress));
    };
    worker.addEventListener("error", runHere);
    worker.postMessage({ task, module });
  });
}
