// Runs tasks off the main thread.

import { runTask } from "./task.js";

const WORKER = new URL("./worker.js", import.meta.url);

/** A worker's script must be of the page's origin, so from elsewhere it is imported by a blob. */
let script = WORKER.origin === location.origin ? WORKER.href : undefined;

/**
 * @param {import("./protocol.js").Task} task
 * @param {{ onProgress?: (progress: import("./protocol.js").Answer) => void, signal?: AbortSignal }} [options]
 * @returns {Promise<import("./task.js").Outcome>} Never settles once aborted.
 */
export function runJob(task, { onProgress = () => {}, signal } = {}) {
  script ??= URL.createObjectURL(new Blob([`import ${JSON.stringify(WORKER.href)};`], { type: "text/javascript" }));
  const worker = new Worker(script, { type: "module" });
  signal?.addEventListener("abort", () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }) => {
      if ("progress" in data) return onProgress(data.progress);
      worker.terminate();
      if ("outcome" in data) return resolve(data.outcome);
      return reject(Object.assign(new Error(data.failed.message), { kind: data.failed.kind }));
    });
    // A page's security policy may forbid workers. The task then runs here.
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      worker.terminate();
      resolve(runTask(task, onProgress));
    });
    worker.postMessage(task);
  });
}
