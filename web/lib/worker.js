// The script of a worker: takes tasks, and answers with progress and an outcome.

import { asFault } from "./faults.js";
import { runTask } from "./task.js";

self.addEventListener("message", async ({ data }) => {
  try {
    self.postMessage({ outcome: await runTask(data, (progress) => self.postMessage({ progress })) });
  } catch (error) {
    // An error that is posted whole loses its kind.
    const { message, kind } = asFault(error);
    self.postMessage({ failed: { message, kind } });
  }
});
