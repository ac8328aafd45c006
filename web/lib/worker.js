// The script of a worker: takes tasks, and answers with progress and an outcome. The build makes
// it one classic script, since bundlers lose its imports and sandboxed frames refuse module workers.

import { asError } from "./errors.js";
import { runTask } from "./task.js";

self.addEventListener("message", async ({ data }) => {
  try {
    self.postMessage({
      outcome: await runTask(data.task, data.file, data.module, (progress) => self.postMessage({ progress })),
    });
  } catch (error) {
    // Posting the Error itself would drop its `kind`, so its fields are posted instead.
    const { message, kind } = asError(error);
    self.postMessage({ failed: { message, kind } });
  }
});
