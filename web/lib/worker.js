// The script of a worker: takes tasks, and answers with progress and an outcome.

import { messageOf } from "./modules.js";
import { runTask } from "./task.js";

self.addEventListener("message", async ({ data }) => {
  try {
    self.postMessage({ outcome: await runTask(data, (progress) => self.postMessage({ progress })) });
  } catch (error) {
    self.postMessage({ failed: messageOf(error) });
  }
});
