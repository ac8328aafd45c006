// Keeps the settings of a page's one element in the URL fragment.

import { AS_PAGE, FROM_ADDRESS } from "./settings.js";
import { toQuery } from "./snippets.js";
import { FLEETING, GRADUAL } from "./tables.js";

/** Changes to the same dragged or typed settings within this time share one history entry. */
const BURST_MS = 1200;
/** The delay between updates of the URL, since browsers refuse more than about three a second. */
const WRITE_EVERY_MS = 400;
const RETRY_AFTER_MS = 1500;

/** @type {import("../wellfolded.js").SpaceFillingCurve} */
let element;
/** The fragment to use when the URL has none. */
let defaultFragment = "";
/** The fragment's entries that are attributes rather than settings. @type {[string, string][]} */
let extras = [];
/**
 * The settings at the last change, which the next write puts in the URL.
 * @type {Record<string, unknown> | undefined}
 */
let latestSettings;
/**
 * The names of the settings that changed last, and the time until which more changes to them share
 * a history entry.
 */
let burst = { names: "", until: 0 };
/** The timer of a delayed write to the URL. @type {number | undefined} */
let writeTimer;
let isReading = false;

/** Sets the element's settings and attributes from the URL fragment. */
function read() {
  clearTimeout(writeTimer);
  writeTimer = undefined;
  latestSettings = undefined;
  const entries = [...new URLSearchParams(location.hash.slice(1) || defaultFragment)];
  const { controls = "all", alt = "", ...settings } = Object.fromEntries(entries);
  extras = entries.filter(([name]) => name === "controls" || name === "alt");
  element.setAttribute("controls", controls);
  element.setAttribute("alt", alt);
  element.settings = settings;
  // A change that comes from the address is not written back to it.
  isReading = true;
  setTimeout(() => (isReading = false));
}

/**
 * Returns the URL fragment for these settings, with its `#`.
 * @param {Record<string, unknown>} settings
 */
function address(settings) {
  return `#${[toQuery(settings), new URLSearchParams(extras).toString()].filter(Boolean).join("&")}`;
}

/**
 * Writes the latest settings to the history. Safari throws after a hundred writes in half a minute,
 * and the write is then retried later.
 * @param {"pushState" | "replaceState"} method
 */
function record(method) {
  clearTimeout(writeTimer);
  writeTimer = undefined;
  try {
    if (latestSettings) history[method](null, "", address(latestSettings));
  } catch {
    writeTimer = window.setTimeout(flush, RETRY_AFTER_MS);
  }
}

/** Carries out a delayed write to the URL now, if there is one. */
function flush() {
  if (writeTimer !== undefined) record("replaceState");
}

/**
 * Handles a `change` event by adding a history entry or updating the current one.
 * @param {Event} event
 */
function write(event) {
  if (isReading) return;
  const { detail } = /** @type {CustomEvent<{ changed: string[] }>} */ (event);
  const lasting = detail.changed.filter((name) => !FLEETING.includes(name));
  const continues = lasting.join() === burst.names && performance.now() < burst.until;
  if (lasting.length > 0) {
    const isGradual = lasting.every((name) => GRADUAL.includes(name));
    burst = { names: lasting.join(), until: isGradual ? performance.now() + BURST_MS : 0 };
  }
  if (lasting.length > 0 && !continues) {
    flush();
    latestSettings = element.settings;
    record("pushState");
  } else {
    latestSettings = element.settings;
    writeTimer ??= window.setTimeout(flush, WRITE_EVERY_MS);
  }
}

/**
 * Starts keeping the page's element and the URL fragment in step.
 * @param {string} fragment The fragment to use while the URL has none.
 */
export function followAddress(fragment) {
  const isFramed = window.parent !== window;
  element = /** @type {typeof element} */ (document.querySelector("space-filling-curve"));
  defaultFragment = fragment;
  element[AS_PAGE] = !isFramed;
  element[FROM_ADDRESS] = true;
  read();
  window.addEventListener("hashchange", read);
  // An iframe shares its history with the host page, so it only reads its URL.
  if (!isFramed) element.addEventListener("change", write);
}
