// Runs a figure's interactive viewer while the figure is on screen and a WebGL context is free, and
// carries out the effects that the viewer requests.

import { messageOf } from "./errors.js";
import { chooseFile, download } from "./files.js";
import { runJob } from "./jobs.js";
import { rebalance } from "./pool.js";
import { retryDownload } from "./retry.js";
import { copy, courseAddress } from "./snippets.js";
import { ViewerCanvas } from "./viewer-canvas.js";
import { play } from "./sound.js";

/**
 * How long a figure must stay in view before its viewer starts, so that scrolling past starts none.
 */
const DWELL_MS = 150;
/** The number of bytes sent to the viewer at a time, which is few enough not to block the page. */
const CHUNK_BYTES = 8 * 2 ** 20;
const FIRST_RETRY_MS = 200;
const MAX_RETRY_MS = 10_000;

/**
 * The callbacks and files that the element provides to its viewer's controller.
 * @typedef {object} Owner
 * @property {() => boolean} isPage
 * @property {() => boolean} hasPicture Whether there is anything for a viewer to show.
 * @property {() => import("./protocol.js").Message} configuration
 * @property {(report: import("./protocol.js").Report, revision: number) => void} onChanged
 * @property {(revision: number) => void} onShown
 * @property {() => void} onStill Called when the viewer has stopped or cannot start.
 * @property {import("./data-files.js").DataFiles} files
 * @property {(message: string) => void} onError
 * @property {(file: File) => void} onFile
 * @property {(template?: import("./protocol.js").Lesson) => void} onLesson
 * @property {(kind: import("./protocol.js").Snippet) => string} snippet
 */

export class ViewerController {
  #dom;
  #owner;
  /** @type {ViewerCanvas | undefined} */
  #viewer;
  /** @type {Map<import("./protocol.js").Slot, AbortController>} */
  #jobs = new Map();
  #watcher = new IntersectionObserver((entries) => this.#setInView(entries.at(-1)?.isIntersecting ?? false));
  /**
   * The timer that marks the figure as in view, once it has stayed there for long enough.
   * @type {number | undefined}
   */
  #dwellTimer;
  #isInView = false;
  /** The time at which the pointer or the focus last entered the figure. */
  #lastUsedAt = 0;
  /** Whether the viewer is waiting to restart after losing its WebGL context. */
  #isAwaitingRetry = false;
  #retryMs = FIRST_RETRY_MS;
  /** The undo history and texts of the viewer that ran last. @type {string | undefined} */
  #saved;
  /** Whether the viewer has drawn a picture, and so has replaced the still. */
  isShowing = false;
  /** Whether the viewer failed to start, for example for lack of WebGL2 or a failed download. */
  hasFailed = false;

  /**
   * @param {import("./shadow-dom.js").ShadowDom} dom
   * @param {Owner} owner
   */
  constructor(dom, owner) {
    this.#dom = dom;
    this.#owner = owner;
    for (const type of ["pointerenter", "focusin"]) {
      dom.root.addEventListener(type, () => {
        this.#lastUsedAt = performance.now();
        rebalance(this);
      });
    }
  }

  connect() {
    this.#watcher.observe(this.#dom.root);
  }

  disconnect() {
    this.#watcher.disconnect();
    this.#setInView(false);
  }

  /** @param {boolean} isInView */
  #setInView(isInView) {
    clearTimeout(this.#dwellTimer);
    const apply = () => {
      this.#isInView = isInView;
      rebalance(this);
    };
    if (isInView && !this.#owner.isPage()) this.#dwellTimer = window.setTimeout(apply, DWELL_MS);
    else apply();
  }

  /**
   * Sends the current settings to the viewer, and asks the pool to start one if none is running.
   */
  refresh() {
    if (this.#viewer?.isRunning) this.#viewer.send(this.#owner.configuration());
    this.#offerFocus();
    rebalance(this);
  }

  /**
   * Shows a short notice in the viewer, if it is running.
   * @param {string} text
   */
  notify(text) {
    this.#viewer?.send({ type: "notice", text });
  }

  /**
   * Tells the viewer that the user has opened a file.
   * @param {string} name
   * @param {string} [takenFor] What the page has read the file as, if it is not data.
   */
  offerFile(name, takenFor) {
    this.#viewer?.send({ type: "file", name, takenFor: takenFor ?? null });
    if (takenFor) return;
    // The focus may be in an editor that the file is about to replace.
    this.#viewer?.canvas.focus({ preventScroll: true });
  }

  /** Returns what a later viewer needs to go on where this figure is now. */
  saved() {
    return this.#viewer?.saved() ?? this.#saved;
  }

  /**
   * Has the next viewer go on from what `saved` returned.
   * @param {string | undefined} saved
   */
  resumeFrom(saved) {
    this.#saved = saved;
  }

  /** Returns the viewer's state for tests and benchmarks, or null unless it is showing. */
  inspect() {
    return this.isShowing ? this.#viewer?.inspect() : null;
  }

  /**
   * Returns how much the figure needs a WebGL context, or 0 if it needs none. A focused or
   * exporting figure comes first, and then those in view, the most recently used first.
   */
  priority() {
    const { root } = this.#dom;
    if (!root.isConnected || this.hasFailed || this.#isAwaitingRetry || !this.#owner.hasPicture()) return 0;
    if (root.matches(":focus-within") || this.#jobs.has("download")) return Number.MAX_SAFE_INTEGER;
    return this.#isInView ? 1 + this.#lastUsedAt : 0;
  }

  async start() {
    const viewer = (this.#viewer = new ViewerCanvas());
    try {
      const options = {
        isPage: this.#owner.isPage(),
        onEffect: this.#handleEffect.bind(this),
        onLost: () => this.#recover(),
      };
      if (!(await viewer.start(this.#dom.root, options))) return;
      if (this.#saved) viewer.send({ type: "resume", saved: this.#saved });
      viewer.send(this.#owner.configuration());
    } catch (error) {
      if (viewer !== this.#viewer) return;
      this.hasFailed = true;
      this.#dom.note = `Still picture only. ${messageOf(error).replace(/^./, (first) => first.toUpperCase())}.`;
      retryDownload(error, () => {
        this.hasFailed = false;
        this.#dom.note = undefined;
        this.refresh();
      });
      rebalance(this);
    }
  }

  stop() {
    const hadFocus = this.#dom.root.matches(":focus-within");
    this.isShowing = this.#dom.isLive = false;
    this.#offerFocus();
    if (hadFocus) this.#dom.root.focus({ preventScroll: true });
    this.#saved = this.saved();
    this.#viewer?.stop();
    this.#viewer = undefined;
    for (const job of this.#jobs.values()) job.abort();
    this.#jobs.clear();
    this.#owner.onStill();
  }

  /**
   * Makes the root element focusable for as long as it stands in for a canvas that is yet to show.
   */
  #offerFocus() {
    const standsIn = !this.isShowing && !this.hasFailed && this.#owner.hasPicture();
    if (standsIn) this.#dom.root.tabIndex = 0;
    else this.#dom.root.removeAttribute("tabindex");
  }

  /**
   * Restarts the viewer on a new canvas after its WebGL context is lost. The delay doubles each
   * time, in case the GPU keeps failing.
   */
  #recover() {
    this.#isAwaitingRetry = true;
    rebalance(this);
    setTimeout(() => {
      this.#isAwaitingRetry = false;
      rebalance(this);
    }, this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, MAX_RETRY_MS);
  }

  /** Shows the viewer in place of the still, and hands it the focus if the figure had it. */
  #reveal() {
    const takesFocus =
      this.#dom.root.matches(":focus") || (this.#owner.isPage() && document.activeElement === document.body);
    this.isShowing = this.#dom.isLive = true;
    this.#viewer?.reveal();
    if (takesFocus) this.#viewer?.canvas.focus({ preventScroll: true });
    this.#offerFocus();
  }

  /** @param {import("./protocol.js").Effect} effect */
  async #handleEffect(effect) {
    switch (effect.type) {
      case "changed":
        return this.#owner.onChanged(effect.report, effect.revision);
      case "focus":
        return this.#viewer?.accessibility.focusNamed(effect.name);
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
      case "openCourse":
        return void window.open(courseAddress(), "_blank", "noopener");
      case "editLesson":
        return this.#owner.onLesson(effect.template ?? undefined);
      case "sound":
        return play(effect.notes);
      case "announce":
        return this.#dom.announce(effect.text);
      case "fail":
        return this.#owner.onError(effect.text);
      case "accessibleNodes":
        return this.#viewer?.accessibility.show(effect.groups);
    }
  }

  /**
   * Cancels any job in `slot`, then runs `task` and reports its progress and result to the viewer.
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
      if (!job.signal.aborted) this.#viewer?.send(message, bytes);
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
        for (let start = 0; start < blob.size && !job.signal.aborted; start += CHUNK_BYTES) {
          const chunk = await blob.slice(start, start + CHUNK_BYTES).arrayBuffer();
          send({ type: "bytes", slot, total: blob.size }, new Uint8Array(chunk));
        }
      }
      report({ done: answer });
    } catch (error) {
      report({ failed: messageOf(error) });
      // The viewer asks for a job only once, except for a download, which has a button.
      if (slot !== "download") return retryDownload(error, () => job.signal.aborted || this.#runJob(slot, task));
    }
    if (!job.signal.aborted) this.#jobs.delete(slot);
  }
}
