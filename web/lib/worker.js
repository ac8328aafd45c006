// The script of a worker: takes tasks, and answers with progress and an outcome. The build makes
// it one classic script, since bundlers lose its imports and sandboxed frames refuse module workers.

import { asFault } from "./faults.js";
import { runTask } from "./task.js";

self.addEventListener("message", async ({ data }) => {
  try {
    self.postMessage({
      outcome: await runTask(data.task, data.file, data.module, (progress) => self.postMessage({ progress })),
    });
  } catch (error) {
    // An error that is posted whole loses its kind.
    const { message, kind } = asFault(error);
    self.postMessage({ failed: { message, kind } });
  }
});
