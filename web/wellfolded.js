// The <space-filling-curve> element.
/// <reference path="./elements.d.ts" preserve="true" />

import { toCell } from "./lib/arguments.js";
import { DataFiles, fileNamedBy } from "./lib/data-files.js";
import { EXERCISE_ATTRIBUTES, Exercise } from "./lib/exercises/exercise.js";
import { FileOpener } from "./lib/file-opener.js";
import { ShadowDom } from "./lib/shadow-dom.js";
import { runJob } from "./lib/jobs.js";
import { ViewerController } from "./lib/viewer-controller.js";
import { loadFigures } from "./lib/modules.js";
import { acceptAsProperties, upgradeEarlyProperties } from "./lib/properties.js";
import { Readiness } from "./lib/readiness.js";
import { retryDownload } from "./lib/retry.js";
import { ADDRESS, AS_PAGE, CHOOSE, GIVEN, LESSONS, asText, readControls, readStyle } from "./lib/settings.js";
import { courseAddress, snippet, toQuery, whereSiteIs } from "./lib/snippets.js";
import { State } from "./lib/state.js";
import { SETTING_NAMES } from "./lib/tables.js";
import { listenToTriggers } from "./lib/triggers.js";

/** @typedef {import("./lib/tables.js").Settings} Settings */
/** @typedef {import("./lib/tables.js").Format} Format */

/** @typedef {import("./lib/protocol.js").Arrival} Arrival */
/** @typedef {import("./lib/protocol.js").Report} Report */
/** @typedef {(report: Pick<Report, "link" | "movement"> & { position?: number }) => void} OnReport */

/** The element's base class. It is a stub under server-side rendering, which has no DOM. */
const Base = /** @type {typeof HTMLElement} */ (globalThis.HTMLElement ?? class {});
const darkScheme = globalThis.matchMedia?.("(prefers-color-scheme: dark)");
const reducedMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");
const ANNOUNCE_AFTER_MS = 400;
const STILL_AFTER_MS = 500;
const OWN_ATTRIBUTES = ["controls", "alt", ...EXERCISE_ATTRIBUTES];

/** A figure of a space-filling curve. Its attributes are the settings, `controls`, `alt` and those of an exercise. */
export class SpaceFillingCurve extends Base {
  static observedAttributes = [...SETTING_NAMES, "curve-style", ...OWN_ATTRIBUTES];

  /** @internal */
  [AS_PAGE] = false;
  /** @internal */
  [ADDRESS] = {
    /** @param {{ saved: string | undefined, onReport: OnReport }} address */
    connect: ({ saved, onReport }) => {
      this.#viewer.resumeFrom(saved);
      this.#onReport = onReport;
    },
    /**
     * @param {Record<string, string>} settings
     * @param {Arrival} arrival
     */
    open: (settings, arrival) => {
      this.#followsAddress = true;
      this.#setSettings(asText(settings), { isFromAuthor: false });
      this.#arrival = arrival;
    },
    saved: () => this.#viewer.saved(),
  };
  /** Whether the settings come from the URL, even within an iframe. */
  #followsAddress = false;
  /** Called when the viewer's history changes, if the URL mirrors it. @type {OnReport | undefined} */
  #onReport;
  /** Where the settings that the viewer has yet to be sent come from. @type {Arrival} */
  #arrival = { type: "amendment" };
  #dom = new ShadowDom(this);
  #readiness = new Readiness();
  #state = new State();
  #files = new DataFiles();
  #exercise = new Exercise(this);
  /** @type {import("./lib/lessons/editor.js").Hooks} */
  #lessons = { files: this.#files, edit: undefined };
  /**
   * The type is left open, since the published declarations cannot refer to the editor's.
   * @internal
   * @type {unknown}
   */
  [LESSONS] = this.#lessons;
  /** @type {import("./lib/protocol.js").Control[]} */
  #controls = [];
  /** The number of changes that the page has made, so that `ready` can wait for the latest. */
  #revision = 0;
  #isUpdateScheduled = false;
  /** The text inside the element, as it was last read. */
  #content = "";
  /**
   * The timer that has a screen reader describe the figure after the user's last change.
   * @type {number | undefined}
   */
  #announceTimer;
  /**
   * Removes the global event listeners when the element is disconnected.
   * @type {AbortController | undefined}
   */
  #connection;
  #contentWatcher = new MutationObserver(() => this.#readContent());
  #opener = new FileOpener(this.#files, {
    controls: () => this.#controls,
    editLesson: () => this.#lessons.edit,
    onRead: (settings) => {
      if (settings) this.#setSettings(settings, { isFromAuthor: false, isStep: true });
      else this.#dom.message = undefined;
    },
    viewer: () => this.#viewer,
  });
  /** @type {ViewerController} */
  #viewer = new ViewerController(this.#dom, {
    isPage: () => this[AS_PAGE],
    hasPicture: () => this.#hasPicture(),
    configuration: () => this.#configuration(),
    onChanged: (report, revision) => {
      this.#onReport?.(report);
      // Later settings from the page or the address take precedence.
      if (revision === this.#revision) this.#adoptFromViewer(asText(report.settings));
    },
    onShown: (revision) => this.#onShown(revision),
    onStill: () => this.#showStill(),
    files: this.#files,
    onError: (message) => this.#fail(new Error(message)),
    onFile: (file) => void this.#opener.open(file),
    onLesson: (template) => this.#lessons.edit?.(template),
    snippet: (kind) => snippet(kind, this.settings, this.#label()),
  });

  constructor() {
    super();
    this.#readiness.begin();
    this.#dom.root.prepend(this.#exercise.root);
    this.#opener.listenTo(this.#dom.root);
    // A click dismisses a bad link's error message, which has been read by then and would cover
    // dialogs.
    const dismiss = (/** @type {Event} */ { target }) => {
      if (this[AS_PAGE] && target instanceof HTMLCanvasElement) this.#dom.message = undefined;
    };
    this.#dom.root.addEventListener("pointerdown", dismiss, { capture: true });
    // This hook is not public. Tests and benchmarks inspect the viewer through it.
    Object.defineProperty(this, Symbol.for("wellfolded.inspect"), { value: () => this.#viewer.inspect() });
    // Nor is this one, through which the notebook's widget hands over an array.
    Object.defineProperty(this, Symbol.for("wellfolded.provide"), { value: this.#files.provide.bind(this.#files) });
  }

  /**
   * A promise that resolves when the current settings are on screen, or rejects with the error that
   * the figure shows.
   * @returns {Promise<void>}
   */
  get ready() {
    return this.#readiness.promise;
  }

  /**
   * All of the figure's settings, as a plain object. Assigning to this replaces them all.
   * @returns {Settings}
   */
  get settings() {
    try {
      return JSON.parse(this.#state.current().settings());
    } catch {
      return { ...this.#state.given };
    }
  }

  set settings(settings) {
    const given = asText(settings ?? {});
    // In `{ ...element.settings, curve }`, the new name must win over the old definition.
    const old = this.#state.given;
    if (given.curve && given.curve !== old.curve && given.definition === old.definition) delete given.definition;
    this.#setSettings(given);
  }

  /**
   * @internal
   * @returns {Record<string, string>}
   */
  get [GIVEN]() {
    return this.#state.given;
  }

  /**
   * @internal
   * @param {Record<string, string>} choices
   */
  [CHOOSE](choices) {
    this.settings = this.#state.withChoices(choices);
  }

  /**
   * The curve's definition as text. It is empty before `ready`, while the settings are invalid, and
   * for a definition past the limit of 262,144 children.
   * @returns {string}
   */
  get definitionText() {
    try {
      return this.#state.current().definition() ?? "";
    } catch {
      return "";
    }
  }

  /**
   * Exports the figure as a file.
   * @param {Format} format
   * @returns {Promise<Blob>} The same file as the command line writes for these settings, or for `html` a web page.
   */
  async export(format) {
    return (await runJob({ type: "export", format: String(format), settings: this.#state.given }, this.#files)).blob;
  }

  /** @internal */
  connectedCallback() {
    upgradeEarlyProperties(this);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    for (const query of [darkScheme, reducedMotion])
      query.addEventListener("change", () => this.#scheduleUpdate(), { signal });
    // Firefox sends a paste to the body, unless the focus is in a field.
    const isOurs = () => document.activeElement === this || this[AS_PAGE];
    document.addEventListener(
      "paste",
      (event) => event.target === document.body && isOurs() && this.#opener.onPaste(event),
      {
        signal,
      },
    );
    window.addEventListener("beforeprint", () => this.#drawForPrint(), { signal });
    window.addEventListener("afterprint", () => this.#showStill(), { signal });
    this.#contentWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    this.#readContent();
    this.#viewer.connect();
    this.#scheduleUpdate();
  }

  /** @internal */
  disconnectedCallback() {
    this.#connection?.abort();
    this.#contentWatcher.disconnect();
    this.#viewer.disconnect();
    clearTimeout(this.#announceTimer);
    this.#state.release();
  }

  /**
   * @internal
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (OWN_ATTRIBUTES.includes(name)) return this.#scheduleUpdate();
    const setting = name === "style" ? readStyle(value) : value;
    // A change to CSS in the style attribute leaves the setting alone.
    if (setting === undefined || (name === "style" && setting === null && !readStyle(old))) return undefined;
    const given = { ...this.#state.given, [name === "curve-style" ? "style" : name]: setting };
    if (name === "curve" && value && !this.hasAttribute("definition")) given.definition = null;
    return this.#setSettings(asText(given));
  }

  /**
   * Reads the text inside the element as a definition, unless an attribute names or defines the
   * curve.
   */
  #readContent() {
    const content = this.textContent?.trim() ? this.textContent : "";
    if (content === this.#content) return;
    this.#content = content;
    if (!this.hasAttribute("curve") && !this.hasAttribute("definition"))
      this.#setSettings(asText({ ...this.#state.given, definition: content }));
  }

  /**
   * Replaces the settings and schedules an update.
   * @param {Record<string, string>} given
   * @param {object} [options]
   * @param {boolean} [options.isFromAuthor] Whether the page's author gave the settings, so that the
   *   file they name may be fetched from another origin. A URL or a dropped file may come from anyone.
   * @param {boolean} [options.isStep] Whether undo should take the change back.
   */
  #setSettings(given, { isFromAuthor = !this.#followsAddress, isStep = this[AS_PAGE] } = {}) {
    if (this.#arrival.type === "address") this.#arrival = { ...this.#arrival, isNew: true, isBare: false };
    else if (isStep) this.#arrival = { type: "step" };
    if (isFromAuthor && fileNamedBy(given) !== fileNamedBy(this.#state.given)) this.#files.trust(given);
    this.#state.given = given;
    this.#scheduleUpdate();
  }

  /**
   * Schedules one update for all pending changes, since several attributes often change together
   * and are valid only together.
   */
  #scheduleUpdate() {
    this.#readiness.begin();
    this.#revision += 1;
    if (this.#isUpdateScheduled) return;
    this.#isUpdateScheduled = true;
    loadFigures().then(
      () => this.#update(),
      (error) => {
        this.#isUpdateScheduled = false;
        this.#fail(error);
        retryDownload(error, () => this.#scheduleUpdate());
      },
    );
  }

  /** Validates the latest settings, passes them to the viewer or the still, and fires events. */
  #update() {
    this.#isUpdateScheduled = false;
    if (!this.isConnected) return;
    const state = this.#state;
    const hadReported = state.hasReported;
    const changed = state.takeChanges();
    state.error = undefined;
    this.#dom.message = undefined;
    try {
      this.#controls = readControls(this.getAttribute("controls"));
      const warnings = state.current().warnings();
      if (!hadReported || changed.length > 0) for (const text of warnings) console.warn(`space-filling-curve: ${text}`);
      this.#exercise.update(state.given, this.#isDark());
    } catch (error) {
      this.#fail(error);
    }
    this.#dom.root.classList.toggle("guest", !this[AS_PAGE]);
    this.#dom.root.classList.toggle("dark", this.#isDark());
    this.#describe({ announces: hadReported });
    this.#viewer.refresh();
    this.#showStill();
    if (state.error) return;
    // Without a viewer there is no undo history, but the URL still follows the settings.
    if (this.#viewer.hasFailed && changed.length > 0)
      this.#onReport?.({ link: toQuery(this.settings), movement: "amended" });
    this.#dispatchChange(changed);
  }

  /**
   * Shows an error in the figure, rejects `ready` and fires an `error` event.
   * @param {unknown} thrown
   */
  #fail(thrown) {
    const error = this.#state.fail(thrown);
    this.#dom.message = error.message;
    this.#readiness.settle(error);
    this.dispatchEvent(new ErrorEvent("error", { message: error.message, error }));
  }

  #isDark() {
    return this.#state.isDark(darkScheme.matches);
  }

  /**
   * Whether there is anything for a viewer to show. One that offers a choice of curves is worth
   * showing even if its first settings are invalid.
   */
  #hasPicture() {
    const { valid, error } = this.#state;
    if (this.#exercise.isAsked) return false;
    return valid !== undefined || (error !== undefined && this.#controls.includes("curve"));
  }

  /**
   * Returns the message that gives the viewer the current settings and host details. It must be sent.
   * @returns {import("./lib/protocol.js").Message}
   */
  #configuration() {
    const host = {
      controls: this.#controls,
      dark: darkScheme.matches,
      reducedMotion: reducedMotion.matches,
      isPage: this[AS_PAGE],
      site: whereSiteIs(),
      hasCourse: courseAddress() !== undefined,
    };
    const { given, valid, error } = this.#state;
    const canBeEdited = error?.kind === "definition" && this.#controls.includes("editor");
    const draft = canBeEdited ? given.definition : null;
    const arrival = this.#arrival;
    this.#arrival = { type: "amendment" };
    return { type: "configure", revision: this.#revision, host, settings: valid ?? null, draft, arrival };
  }

  /**
   * Draws a light still for printing. A figure of a user's data prints its canvas instead, since
   * the data would take too long to read again.
   */
  #drawForPrint() {
    const hasData = fileNamedBy(this.#state.valid ?? {}) !== undefined;
    this.#dom.root.classList.toggle("data", hasData);
    if (!hasData && !this.#exercise.isAsked) this.#dom.drawStill(this.#state.lastValid(), false);
  }

  /** Draws the static SVG picture, unless the viewer is showing. */
  #showStill() {
    if (this.#viewer.isShowing || !this.isConnected) return;
    const { isAsked } = this.#exercise;
    if (fileNamedBy(this.#state.valid ?? {}) && !isAsked) return void this.#showStillOfData();
    this.#dom.drawStill(isAsked ? undefined : this.#state.lastValid(), this.#isDark());
    // A whole page is not ready until it can be used.
    if (!this.#isUpdateScheduled && (!this[AS_PAGE] || this.#viewer.hasFailed)) this.#readiness.settle();
  }

  /**
   * Has the worker draw a still of data. A user's file may be large, so that is done only if the viewer
   * cannot run. A sample also gets one if no viewer shows it soon, as far down a page that is printed.
   */
  async #showStillOfData() {
    const revision = this.#revision;
    this.#dom.drawStill(undefined, false);
    if (!this.#viewer.hasFailed) {
      if (!fileNamedBy(this.#state.valid ?? {})?.startsWith("sample:")) return;
      await new Promise((resolve) => setTimeout(resolve, STILL_AFTER_MS));
      if (revision !== this.#revision || !this.isConnected || this.#viewer.priority() > 0) return;
    }
    const settings = { ...this.#state.valid, theme: this.#isDark() ? "dark" : "light" };
    try {
      const svg = await (await runJob({ type: "export", format: "svg", settings }, this.#files)).blob.text();
      if (revision !== this.#revision) return;
      this.#dom.showSvg(svg);
      this.#readiness.settle();
    } catch (error) {
      if (revision === this.#revision) this.#fail(error);
    }
  }

  /**
   * Handles the viewer's report that this revision of the settings is on screen.
   * @param {number} revision
   */
  #onShown(revision) {
    this.#describe({ announces: false });
    if (revision === this.#revision) this.#readiness.settle();
  }

  /**
   * Adopts the settings that the user has changed in the viewer, and fires events for them.
   * @param {Record<string, string>} settings
   */
  #adoptFromViewer(settings) {
    if (this.#state.error) {
      this.#dom.message = undefined;
      this.#readiness.begin();
      this.#readiness.settle();
    }
    this.#state.accept(settings);
    this.#dom.root.classList.toggle("dark", this.#isDark());
    clearTimeout(this.#announceTimer);
    this.#announceTimer = window.setTimeout(() => this.#describe({ announces: true }), ANNOUNCE_AFTER_MS);
    const changed = this.#state.takeChanges();
    this.#dispatchChange(changed);
    if (changed.includes("cell")) this.#dispatchCellSelect(settings.cell);
  }

  /** @param {string[]} changed */
  #dispatchChange(changed) {
    if (changed.length > 0) this.dispatchEvent(new CustomEvent("change", { detail: { changed }, bubbles: true }));
  }

  /**
   * Announces the picked cell and fires `cellselect`, if a cell is picked.
   * @param {string | undefined} index
   */
  #dispatchCellSelect(index) {
    const coordinates = this.#state.lastValid()?.cell();
    if (index === undefined || !coordinates) return;
    const detail = { index: BigInt(index), cell: toCell(coordinates, 0), level: this.settings.level };
    this.#dom.announce(`Index ${detail.index}, cell ${detail.cell.join(", ")}`);
    this.dispatchEvent(new CustomEvent("cellselect", { detail, bubbles: true }));
  }

  #label() {
    return this.getAttribute("alt") || (this.#state.lastValid()?.description() ?? "Space-filling curve");
  }

  /**
   * Updates the figure's text for screen readers.
   * @param {{ announces: boolean }} options Whether a changed description is read out.
   */
  #describe({ announces }) {
    const figure = this.#state.lastValid();
    const brief = figure?.briefDefinition();
    const definition = brief ? `\nDefinition: ${brief}` : "";
    this.#dom.describe(this.#label(), figure?.description() ?? "", definition, announces);
  }
}

if (globalThis.customElements && !customElements.get("space-filling-curve")) {
  acceptAsProperties(SpaceFillingCurve.prototype);
  customElements.define("space-filling-curve", SpaceFillingCurve);
  listenToTriggers();
}
