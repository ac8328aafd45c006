// Keeps the settings of index.html's one element in the URL fragment.

import "./wellfolded.js";
import { AS_PAGE } from "./lib/settings.js";
import { toQuery } from "./lib/snippets.js";
import { FLEETING, GRADUAL } from "./lib/tables.js";

const BURST_MS = 1200;
/** Browsers refuse more than about three writes to the history a second. */
const WRITE_EVERY_MS = 400;
const RETRY_AFTER_MS = 1500;

const element = /** @type {import("./wellfolded.js").SpaceFillingCurve} */ (
  document.querySelector("space-filling-curve")
);
const isFramed = window.parent !== window;
/** The fragment's entries that are attributes rather than settings. @type {[string, string][]} */
let extras = [];
/** The settings as they stood at the last change. @type {Record<string, unknown> | undefined} */
let known;
let burst = { names: "", until: 0 };
/** @type {number | undefined} */
let pending;
let isReading = false;

function read() {
  clearTimeout(pending);
  pending = undefined;
  known = undefined;
  const entries = [...new URLSearchParams(location.hash.slice(1))];
  const { controls = "all", alt = "", ...settings } = Object.fromEntries(entries);
  extras = entries.filter(([name]) => name === "controls" || name === "alt");
  element.setAttribute("controls", controls);
  element.setAttribute("alt", alt);
  element.settings = settings;
  // A change that comes from the address is not written back to it.
  isReading = true;
  setTimeout(() => (isReading = false));
}

/** @param {Record<string, unknown>} settings */
function address(settings) {
  return `#${[toQuery(settings), new URLSearchParams(extras).toString()].filter(Boolean).join("&")}`;
}

/**
 * Safari throws after a hundred writes in half a minute. The address then catches up later.
 * @param {"pushState" | "replaceState"} method
 */
function record(method) {
  clearTimeout(pending);
  pending = undefined;
  try {
    if (known) history[method](null, "", address(known));
  } catch {
    pending = window.setTimeout(flush, RETRY_AFTER_MS);
  }
}

function flush() {
  if (pending !== undefined) record("replaceState");
}

/** @param {Event} event */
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
    known = element.settings;
    record("pushState");
  } else {
    known = element.settings;
    pending ??= window.setTimeout(flush, WRITE_EVERY_MS);
  }
}

element[AS_PAGE] = !isFramed;
read();
window.addEventListener("hashchange", read);
// A frame's history is its host's, so a frame only reads its address.
if (!isFramed) element.addEventListener("change", write);
