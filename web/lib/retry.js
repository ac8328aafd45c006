// Decides when a download that has failed is tried again.

import { DownloadError } from "./loading.js";

/** The events that make another attempt worthwhile: the network is back, or the user has acted. */
const OCCASIONS = ["online", "pointerup", "keydown"];

/**
 * Calls `retry` once, at the next occasion, if `error` is that of a failed download.
 * @param {unknown} error
 * @param {() => void} retry
 */
export function retryDownload(error, retry) {
  if (!(error instanceof DownloadError)) return;
  const waiting = new AbortController();
  const onOccasion = () => {
    waiting.abort();
    retry();
  };
  for (const type of OCCASIONS) window.addEventListener(type, onOccasion, { capture: true, signal: waiting.signal });
}
