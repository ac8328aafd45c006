// Keeps the settings of a page's one element in the URL fragment, and the viewer's undo history in
// the browser's. Each of the browser's entries is stamped with its position in the undo history.

import { ADDRESS, AS_PAGE } from "./settings.js";
import { store, stored } from "./storage.js";

/** @typedef {Omit<import("./protocol.js").Report, "settings">} Report */

/**
 * The state of one of the browser's entries. `visit` tells this run of entries from another in the
 * same tab, which the user began by coming to the page afresh.
 * @typedef {{ visit: string, position: number }} Stamp
 */

/** What the first screen shows, at an address with no settings. */
const WELCOME = "curve=butz&dim=2&level=5";
/** The delay between updates of the URL, since browsers refuse more than about three a second. */
const WRITE_EVERY_MS = 400;
const RETRY_AFTER_MS = 1500;
/** How long to wait for the browser to reach an entry, which it may have forgotten. */
const TRAVEL_MS = 1000;

/** @type {import("../wellfolded.js").SpaceFillingCurve} */
let element;
/** The fragment to use when the URL has none. */
let defaultFragment = "";
/** The fragment's entries that are attributes rather than settings. @type {[string, string][]} */
let extras = [];
/** The stamp of the browser's current entry. @type {Stamp} */
let here;
/** The URL as it was last read or written. */
let knownUrl = "";
/** The viewer's reports that the browser's history has yet to follow. @type {Report[]} */
const queue = [];
/** The timer of the next attempt to follow them. @type {number | undefined} */
let timer;
/** The position that the browser is on its way to, while it is. @type {number | undefined} */
let destination;

/** @returns {Stamp | undefined} */
const currentStamp = () => (typeof history.state?.position === "number" ? history.state : undefined);

/**
 * Gives the element the settings and attributes in the URL fragment.
 * @param {boolean} isNew Whether the browser has just made this entry.
 */
function read(isNew) {
  const fragment = location.hash.slice(1) || defaultFragment;
  const isBare = fragment === "" && element[AS_PAGE];
  const entries = [...new URLSearchParams(isBare ? WELCOME : fragment)];
  const { controls = "all", alt = "", ...settings } = Object.fromEntries(entries);
  extras = entries.filter(([name]) => name === "controls" || name === "alt");
  knownUrl = location.href;
  element.setAttribute("controls", controls);
  element.setAttribute("alt", alt);
  const arrival = /** @type {const} */ ({ type: "address", position: here.position, isNew, isBare });
  element[ADDRESS].open(settings, element[AS_PAGE] ? arrival : { type: "amendment" });
}

/** Stamps the browser's current entry, unless the browser refuses to for now. */
function stamp() {
  try {
    history.replaceState(here, "");
  } catch {
    // The entry then counts as a new link if the user comes back to it.
  }
}

/** Handles the browser's arrival at another entry: by Back or Forward, by undo, or by a link. */
function onArrival() {
  const found = currentStamp();
  if (found && found.position === destination) {
    here = found;
    return finishTravel();
  }
  // A link to the current address replaces its entry, and changes nothing.
  if (!found && location.href === knownUrl) return stamp();
  clearTimeout(timer);
  [timer, destination, queue.length] = [undefined, undefined, 0];
  here = found ?? { ...here, position: here.position + 1 };
  if (!found) stamp();
  return read(!found);
}

/**
 * Writes a report's link to the history. Safari throws after a hundred writes in half a minute.
 * @param {"pushState" | "replaceState"} method
 * @param {Report} report
 */
function write(method, { link, position }) {
  const fragment = [link, new URLSearchParams(extras).toString()].filter(Boolean).join("&");
  const url = fragment ? `#${fragment}` : location.pathname + location.search;
  history[method]({ ...here, position }, "", url);
  here = { ...here, position };
  knownUrl = location.href;
}

/** Goes on with the queue once the browser has moved, or has failed to. */
function finishTravel() {
  destination = undefined;
  queue[0] = { ...queue[0], movement: "amended" };
  follow();
}

/** Makes the browser's history follow the queued reports, in order. */
function follow() {
  clearTimeout(timer);
  timer = undefined;
  while (queue.length > 0) {
    const [report] = queue;
    if (report.movement === "moved" && report.position !== here.position) {
      destination = report.position;
      timer = window.setTimeout(finishTravel, TRAVEL_MS);
      return history.go(report.position - here.position);
    }
    try {
      write(report.movement === "added" ? "pushState" : "replaceState", report);
    } catch {
      timer = window.setTimeout(follow, RETRY_AFTER_MS);
      return undefined;
    }
    queue.shift();
  }
  return undefined;
}

/**
 * Queues a change of the viewer's history. Updates of one entry are written only now and then.
 * @param {Report} report
 */
function record(report) {
  const last = queue.at(-1);
  if (report.movement !== "amended") {
    queue.push(report);
    if (destination === undefined) follow();
  } else if (report.position === (last ?? here).position) {
    // Any other update was under way when the user went Back, and is about the entry left behind.
    queue.splice(-1, 1, { ...report, movement: last?.movement ?? "amended" });
    timer ??= window.setTimeout(follow, WRITE_EVERY_MS);
  }
}

/** Keeps the undo history, and with it the user's texts, for a reload. */
function saveHistory() {
  const saved = element[ADDRESS].saved();
  if (saved) store(here.visit, saved);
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
  const found = isFramed ? undefined : currentStamp();
  here = found ?? { visit: String(Math.random()), position: 0 };
  if (isFramed) {
    // An iframe shares its history with the host page, so it only reads its URL.
    window.addEventListener("hashchange", () => read(true));
    return read(true);
  }
  element[ADDRESS].connect({
    saved: found && stored(found.visit),
    onReport: (report) => record({ position: here.position, ...report }),
  });
  stamp();
  read(!found);
  window.addEventListener("popstate", onArrival);
  window.addEventListener("pagehide", saveHistory);
  // A phone may discard a hidden page with no further event.
  return document.addEventListener("visibilitychange", () => document.hidden && saveHistory());
}
