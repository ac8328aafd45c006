// Keeps the settings of a page's one element in the URL fragment.

import { AS_PAGE, FROM_ADDRESS } from "./settings.js";
import { toQuery } from "./snippets.js";
import { FLEETING, GRADUAL } from "./tables.js";

const BURST_MS = 1200;
/** Browsers refuse more than about three writes to the history a second. */
const WRITE_EVERY_MS = 400;
const RETRY_AFTER_MS = 1500;

/** @type {import("../wellfolded.js").SpaceFillingCurve} */
let element;
/** The view that an address with no fragment stands for. */
let usualFragment = "";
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
  const entries = [...new URLSearchParams(location.hash.slice(1) || usualFragment)];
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

/** @param {string} fragment The view to show while the address has none. */
export function followAddress(fragment) {
  const isFramed = window.parent !== window;
  element = /** @type {typeof element} */ (document.querySelector("space-filling-curve"));
  usualFragment = fragment;
  element[AS_PAGE] = !isFramed;
  element[FROM_ADDRESS] = true;
  read();
  window.addEventListener("hashchange", read);
  // A frame's history is its host's, so a frame only reads its address.
  if (!isFramed) element.addEventListener("change", write);
}
