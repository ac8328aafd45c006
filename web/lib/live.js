// Brings a figure to life while it is on screen and a context is free, and serves its viewer.

import { siteFolder } from "./assets.js";
import { messageOf } from "./faults.js";
import { chooseFile, download } from "./files.js";
import { runJob } from "./jobs.js";
import { rebalance } from "./pool.js";
import { copy } from "./snippets.js";
import { Stage } from "./stage.js";
import { play } from "./voices.js";

/** A figure that only scrolls past is not worth starting. */
const DWELL_MS = 150;
/** So much can be copied without holding up the page. */
const PIECE_BYTES = 8 * 2 ** 20;
const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 10_000;

/**
 * @typedef {object} Owner
 * @property {() => boolean} isPage
 * @property {() => boolean} hasPicture Whether there is anything for a viewer to show.
 * @property {() => import("./protocol.js").Message} configuration
 * @property {(settings: import("./tables.js").Settings) => void} onSettings
 * @property {(revision: number) => void} onShown
 * @property {() => void} onStill The viewer has gone, or cannot start.
 * @property {import("./data-files.js").DataFiles} files
 * @property {(message: string) => void} onFault
 * @property {(file: File) => void} onFile
 * @property {(kind: import("./protocol.js").Snippet) => string} snippet
 */

export class Live {
  #frame;
  #owner;
  /** @type {Stage | undefined} */
  #stage;
  /** @type {Map<import("./protocol.js").Slot, AbortController>} */
  #jobs = new Map();
  #watcher = new IntersectionObserver((entries) => this.#see(entries.at(-1)?.isIntersecting ?? false));
  /** @type {number | undefined} */
  #dwell;
  #isInView = false;
  #touchedAt = 0;
  #isResting = false;
  #retryMs = FIRST_RETRY_MS;
  /** Whether the viewer has drawn, and so stands in front of the still. */
  isShowing = false;
  /** Whether this browser, or this connection, cannot run the viewer. */
  hasFailed = false;

  /**
   * @param {import("./frame.js").Frame} frame
   * @param {Owner} owner
   */
  constructor(frame, owner) {
    this.#frame = frame;
    this.#owner = owner;
    for (const type of ["pointerenter", "focusin"]) {
      frame.root.addEventListener(type, () => {
        this.#touchedAt = performance.now();
        rebalance(this);
      });
    }
  }

  connect() {
    this.#watcher.observe(this.#frame.root);
  }

  disconnect() {
    this.#watcher.disconnect();
    this.#see(false);
  }

  /** @param {boolean} isInView */
  #see(isInView) {
    clearTimeout(this.#dwell);
    const apply = () => {
      this.#isInView = isInView;
      rebalance(this);
    };
    if (isInView && !this.#owner.isPage()) this.#dwell = window.setTimeout(apply, DWELL_MS);
    else apply();
  }

  /** Tells the viewer of new settings, or asks for one. */
  refresh() {
    this.#stage?.send(this.#owner.configuration());
    this.#offerFocus();
    rebalance(this);
  }

  /** @param {string} text */
  notify(text) {
    this.#stage?.send({ type: "notice", text });
  }

  /** @param {string} name */
  offerFile(name) {
    this.#stage?.send({ type: "file", name });
  }

  inspect() {
    return this.isShowing ? this.#stage?.inspect() : null;
  }

  /** See `Member` in pool.js. */
  priority() {
    const { root } = this.#frame;
    if (!root.isConnected || this.hasFailed || this.#isResting || !this.#owner.hasPicture()) return 0;
    if (root.matches(":focus-within") || this.#jobs.has("download")) return Number.MAX_SAFE_INTEGER;
    return this.#isInView ? 1 + this.#touchedAt : 0;
  }

  async start() {
    const stage = (this.#stage = new Stage());
    try {
      const options = {
        isPage: this.#owner.isPage(),
        onEffect: this.#carryOut.bind(this),
        onLost: () => this.#recover(),
      };
      if (await stage.start(this.#frame.root, options)) stage.send(this.#owner.configuration());
    } catch (error) {
      if (stage !== this.#stage) return;
      this.hasFailed = true;
      this.#frame.note = `Still picture only. ${messageOf(error)}.`;
      rebalance(this);
    }
  }

  stop() {
    const hadFocus = this.#frame.root.matches(":focus-within");
    this.isShowing = false;
    this.#offerFocus();
    if (hadFocus) this.#frame.root.focus({ preventScroll: true });
    this.#stage?.stop();
    this.#stage = undefined;
    for (const job of this.#jobs.values()) job.abort();
    this.#jobs.clear();
    this.#owner.onStill();
  }

  /** Until the canvas can take the focus, the frame stands in for it. */
  #offerFocus() {
    const standsIn = !this.isShowing && !this.hasFailed && this.#owner.hasPicture();
    if (standsIn) this.#frame.root.tabIndex = 0;
    else this.#frame.root.removeAttribute("tabindex");
  }

  /** Starts again on a new canvas, waiting longer each time in case the GPU keeps failing. */
  #recover() {
    this.#isResting = true;
    rebalance(this);
    setTimeout(() => {
      this.#isResting = false;
      rebalance(this);
    }, this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
  }

  #reveal() {
    const takesFocus =
      this.#frame.root.matches(":focus") || (this.#owner.isPage() && document.activeElement === document.body);
    this.isShowing = true;
    this.#stage?.reveal();
    if (takesFocus) this.#stage?.canvas.focus({ preventScroll: true });
    this.#offerFocus();
  }

  /** @param {import("./protocol.js").Effect} effect */
  async #carryOut(effect) {
    switch (effect.type) {
      case "settings":
        return this.#owner.onSettings(effect.settings);
      case "shown":
        if (!this.isShowing) this.#reveal();
        return this.#owner.onShown(effect.revision);
      case "job":
        return this.#runJob(effect.slot, effect.task);
      case "copy":
        if (await copy(this.#owner.snippet(effect.what))) this.notify("Copied to the clipboard");
        return;
      case "openFile": {
        const file = await chooseFile();
        if (file) this.#owner.onFile(file);
        return;
      }
      case "openLesson":
        return void window.open(`${siteFolder()}lesson.html`, "_blank", "noopener");
      case "sound":
        return play(effect.notes);
      case "announce":
        return this.#frame.announce(effect.text);
      case "fail":
        return this.#owner.onFault(effect.text);
      case "counterparts":
        return this.#stage?.counterparts.show(effect.groups);
    }
  }

  /**
   * @param {import("./protocol.js").Slot} slot
   * @param {import("./protocol.js").Task | null} task
   */
  async #runJob(slot, task) {
    this.#jobs.get(slot)?.abort();
    this.#jobs.delete(slot);
    if (!task) return;
    const job = new AbortController();
    this.#jobs.set(slot, job);
    /** @type {(message: import("./protocol.js").Message, bytes?: Uint8Array) => void} */
    const send = (message, bytes) => {
      if (!job.signal.aborted) this.#stage?.send(message, bytes);
    };
    const report = (/** @type {import("./protocol.js").JobUpdate} */ update) => send({ type: "job", slot, update });
    try {
      const { answer, blob } = await runJob(task, this.#owner.files, {
        signal: job.signal,
        onProgress: (progress) => report({ progress }),
      });
      if (answer.type === "file") {
        if (!job.signal.aborted) download(blob, answer.name);
      } else {
        for (let start = 0; start < blob.size && !job.signal.aborted; start += PIECE_BYTES) {
          const piece = await blob.slice(start, start + PIECE_BYTES).arrayBuffer();
          send({ type: "bytes", slot, total: blob.size }, new Uint8Array(piece));
        }
      }
      report({ done: answer });
    } catch (error) {
      report({ failed: messageOf(error) });
    }
    if (!job.signal.aborted) this.#jobs.delete(slot);
  }
}
