// The <space-filling-curve> element.
/// <reference path="./elements.d.ts" preserve="true" />

import { toCell } from "./lib/arguments.js";
import { DataFiles, fileNamedBy } from "./lib/data-files.js";
import { messageOf } from "./lib/faults.js";
import { settingsIn } from "./lib/files.js";
import { Frame } from "./lib/frame.js";
import { runJob } from "./lib/jobs.js";
import { Live } from "./lib/live.js";
import { loadFigures } from "./lib/modules.js";
import { acceptAsProperties, takeEarlyProperties } from "./lib/properties.js";
import { Readiness } from "./lib/readiness.js";
import { AS_PAGE, FROM_ADDRESS, GIVEN, asText, readControls, readStyle } from "./lib/settings.js";
import { snippet, whereSiteIs } from "./lib/snippets.js";
import { State } from "./lib/state.js";
import { SETTING_NAMES } from "./lib/tables.js";
import { listenToTriggers } from "./lib/triggers.js";

/** @typedef {import("./lib/tables.js").Settings} Settings */
/** @typedef {import("./lib/tables.js").Format} Format */

/** A server that renders pages imports this module too, and has no DOM. */
const Base = /** @type {typeof HTMLElement} */ (globalThis.HTMLElement ?? class {});
const darkScheme = globalThis.matchMedia?.("(prefers-color-scheme: dark)");
const reducedMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");
const ANNOUNCE_AFTER_MS = 400;

/** A figure of a space-filling curve. Its attributes are the settings, `controls` and `alt`. */
export class SpaceFillingCurve extends Base {
  static observedAttributes = [...SETTING_NAMES, "curve-style", "controls", "alt"];

  /** @internal */
  [AS_PAGE] = false;
  /** @internal */
  [FROM_ADDRESS] = false;
  #frame = new Frame(this);
  #readiness = new Readiness();
  #state = new State();
  #files = new DataFiles();
  /** @type {import("./lib/protocol.js").Control[]} */
  #controls = [];
  /** Counts changes from the page, so that `ready` waits for the latest. */
  #revision = 0;
  #isQueued = false;
  /** The text inside the element, as it was last read. */
  #content = "";
  /** @type {number | undefined} */
  #announcement;
  /** @type {AbortController | undefined} */
  #connection;
  #contentWatcher = new MutationObserver(() => this.#readContent());
  #live = new Live(this.#frame, {
    isPage: () => this[AS_PAGE],
    hasPicture: () => this.#hasPicture(),
    configuration: () => this.#configuration(),
    onSettings: (settings) => this.#follow(asText(settings)),
    onShown: (revision) => this.#shown(revision),
    onStill: () => this.#showStill(),
    files: this.#files,
    onFault: (message) => this.#fail(new Error(message)),
    onFile: (file) => void this.#open(file),
    snippet: (kind) => snippet(kind, this.settings, this.#label()),
  });

  constructor() {
    super();
    this.#readiness.begin();
    for (const type of /** @type {const} */ (["dragover", "drop"])) {
      this.#frame.root.addEventListener(type, (event) => this.#drag(event), { capture: true });
    }
    this.#frame.root.addEventListener("paste", (event) => this.#paste(event), { capture: true });
    // A bad link's message has been read by the time the page is used, and would cover its dialogs.
    const dismiss = (/** @type {Event} */ { target }) => {
      if (this[AS_PAGE] && target instanceof HTMLCanvasElement) this.#frame.message = undefined;
    };
    this.#frame.root.addEventListener("pointerdown", dismiss, { capture: true });
    // Not part of the interface: tests and benchmarks look at the viewer through this.
    Object.defineProperty(this, Symbol.for("wellfolded.inspect"), { value: () => this.#live.inspect() });
  }

  /**
   * Resolves when the current settings are on screen, or rejects with the message that is shown.
   * @returns {Promise<void>}
   */
  get ready() {
    return this.#readiness.promise;
  }

  /**
   * All settings, as a plain object. Writing replaces them all.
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
    // In `{ ...element.settings, curve }`, the new name is what is meant, not the old definition.
    const old = this.#state.given;
    if (given.curve && given.curve !== old.curve && given.definition === old.definition) delete given.definition;
    this.#give(given);
  }

  /**
   * @internal
   * @returns {Record<string, string>}
   */
  get [GIVEN]() {
    return this.#state.given;
  }

  /**
   * The definition as text. It is empty before `ready`, while the settings are invalid, and for a
   * definition past the limit of 262,144 children.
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
   * @param {Format} format
   * @returns {Promise<Blob>} The same file as the command line writes for these settings, or for `html` a web page.
   */
  async export(format) {
    return (await runJob({ type: "export", format: String(format), settings: this.#state.given }, this.#files)).blob;
  }

  /** @internal */
  connectedCallback() {
    takeEarlyProperties(this);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    for (const query of [darkScheme, reducedMotion]) query.addEventListener("change", () => this.#queue(), { signal });
    // Firefox sends a paste to the body, unless the focus is in a field.
    const isOurs = () => document.activeElement === this || this[AS_PAGE];
    document.addEventListener("paste", (event) => event.target === document.body && isOurs() && this.#paste(event), {
      signal,
    });
    window.addEventListener("beforeprint", () => this.#drawForPrint(), { signal });
    window.addEventListener("afterprint", () => this.#showStill(), { signal });
    this.#contentWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    this.#readContent();
    this.#live.connect();
    this.#queue();
  }

  /** @internal */
  disconnectedCallback() {
    this.#connection?.abort();
    this.#contentWatcher.disconnect();
    this.#live.disconnect();
    clearTimeout(this.#announcement);
    this.#state.release();
  }

  /**
   * @internal
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (name === "controls" || name === "alt") return this.#queue();
    const setting = name === "style" ? readStyle(value) : value;
    // A change to CSS in the style attribute leaves the setting alone.
    if (setting === undefined || (name === "style" && setting === null && !readStyle(old))) return undefined;
    const given = { ...this.#state.given, [name === "curve-style" ? "style" : name]: setting };
    if (name === "curve" && value && !this.hasAttribute("definition")) given.definition = null;
    return this.#give(asText(given));
  }

  /** Text inside the element is a definition, unless an attribute names or defines the curve. */
  #readContent() {
    const content = this.textContent?.trim() ? this.textContent : "";
    if (content === this.#content) return;
    this.#content = content;
    if (!this.hasAttribute("curve") && !this.hasAttribute("definition"))
      this.#give(asText({ ...this.#state.given, definition: content }));
  }

  /**
   * @param {Record<string, string>} given
   * @param {boolean} isAuthors A page's address, or a dropped file, may come from anyone.
   */
  #give(given, isAuthors = !this[FROM_ADDRESS]) {
    if (isAuthors && fileNamedBy(given) !== fileNamedBy(this.#state.given)) this.#files.trust(given);
    this.#state.given = given;
    this.#queue();
  }

  /** Several attributes often change together, and are valid only together. */
  #queue() {
    this.#readiness.begin();
    this.#revision += 1;
    if (this.#isQueued) return;
    this.#isQueued = true;
    loadFigures().then(
      () => this.#apply(),
      (error) => {
        this.#isQueued = false;
        this.#fail(new Error(`the curve engine could not be loaded: ${messageOf(error)}`));
      },
    );
  }

  #apply() {
    this.#isQueued = false;
    if (!this.isConnected) return;
    const state = this.#state;
    const hadBegun = state.hasBegun;
    const changed = state.takeChanges();
    state.fault = undefined;
    this.#frame.message = undefined;
    try {
      this.#controls = readControls(this.getAttribute("controls"));
      const warnings = state.current().warnings();
      if (!hadBegun || changed.length > 0) for (const text of warnings) console.warn(`space-filling-curve: ${text}`);
    } catch (error) {
      this.#fail(error);
    }
    this.#frame.root.classList.toggle("guest", !this[AS_PAGE]);
    this.#frame.root.classList.toggle("dark", this.#isDark());
    this.#describe({ announces: hadBegun });
    this.#live.refresh();
    this.#showStill();
    if (!state.fault) this.#tellChange(changed);
  }

  /** @param {unknown} thrown */
  #fail(thrown) {
    const error = this.#state.fail(thrown);
    this.#frame.message = error.message;
    this.#readiness.settle(error);
    this.dispatchEvent(new ErrorEvent("error", { message: error.message, error }));
  }

  #isDark() {
    return this.#state.isDark(darkScheme.matches);
  }

  /** A viewer that offers other curves is worth showing even if its first settings are invalid. */
  #hasPicture() {
    const { valid, fault } = this.#state;
    return valid !== undefined || (fault !== undefined && this.#controls.includes("curve"));
  }

  /** @returns {import("./lib/protocol.js").Message} */
  #configuration() {
    const host = {
      controls: this.#controls,
      dark: darkScheme.matches,
      reducedMotion: reducedMotion.matches,
      isPage: this[AS_PAGE],
      site: whereSiteIs(),
    };
    const { given, valid, fault } = this.#state;
    const canBeMended = fault?.kind === "definition" && this.#controls.includes("editor");
    const draft = canBeMended ? given.definition : null;
    return { type: "configure", revision: this.#revision, host, settings: valid ?? null, draft };
  }

  /** Data takes too long to read again, so its canvas is printed. */
  #drawForPrint() {
    const hasData = fileNamedBy(this.#state.valid ?? {}) !== undefined;
    this.#frame.root.classList.toggle("data", hasData);
    if (!hasData) this.#frame.drawStill(this.#state.lastValid(), false);
  }

  #showStill() {
    if (this.#live.isShowing || !this.isConnected) return;
    if (fileNamedBy(this.#state.valid ?? {})) return void this.#showStillOfData();
    this.#frame.drawStill(this.#state.lastValid(), this.#isDark());
    // A whole page is not ready until it can be used.
    if (!this.#isQueued && (!this[AS_PAGE] || this.#live.hasFailed)) this.#readiness.settle();
  }

  /** The worker draws it, and only where no viewer will. */
  async #showStillOfData() {
    const revision = this.#revision;
    this.#frame.drawStill(undefined, false);
    if (!this.#live.hasFailed) return;
    const settings = { ...this.#state.valid, theme: this.#isDark() ? "dark" : "light" };
    try {
      const svg = await (await runJob({ type: "export", format: "svg", settings }, this.#files)).blob.text();
      if (revision !== this.#revision) return;
      this.#frame.showSvg(svg);
      this.#readiness.settle();
    } catch (error) {
      if (revision === this.#revision) this.#fail(error);
    }
  }

  /** @param {number} revision */
  #shown(revision) {
    this.#describe({ announces: false });
    if (revision === this.#revision) this.#readiness.settle();
  }

  /** Takes up what the user did in the viewer. @param {Record<string, string>} settings */
  #follow(settings) {
    // Settings from the page that are on their way to the viewer come later, and win.
    if (this.#isQueued) return;
    if (this.#state.fault) {
      this.#frame.message = undefined;
      this.#readiness.begin();
      this.#readiness.settle();
    }
    this.#state.accept(settings);
    this.#frame.root.classList.toggle("dark", this.#isDark());
    clearTimeout(this.#announcement);
    this.#announcement = window.setTimeout(() => this.#describe({ announces: true }), ANNOUNCE_AFTER_MS);
    const changed = this.#state.takeChanges();
    this.#tellChange(changed);
    if (changed.includes("cell")) this.#tellCell(settings.cell);
  }

  /** @param {string[]} changed */
  #tellChange(changed) {
    if (changed.length > 0) this.dispatchEvent(new CustomEvent("change", { detail: { changed }, bubbles: true }));
  }

  /** @param {string | undefined} index */
  #tellCell(index) {
    const coordinates = this.#state.lastValid()?.cell();
    if (index === undefined || !coordinates) return;
    const detail = { index: BigInt(index), cell: toCell(coordinates, 0), level: this.settings.level };
    this.#frame.announce(`Index ${detail.index}, cell ${detail.cell.join(", ")}`);
    this.dispatchEvent(new CustomEvent("cellselect", { detail, bubbles: true }));
  }

  #label() {
    return this.getAttribute("alt") || (this.#state.lastValid()?.description() ?? "Space-filling curve");
  }

  /** @param {{ announces: boolean }} options Whether a new description is read out. */
  #describe({ announces }) {
    const figure = this.#state.lastValid();
    const brief = figure?.briefDefinition();
    const definition = brief ? `\nDefinition: ${brief}` : "";
    this.#frame.describe(this.#label(), figure?.description() ?? "", definition, announces);
  }

  #takesFiles() {
    return this.#controls.includes("editor") || this.#controls.includes("data");
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (isTyping || !this.#controls.includes("data") || !/[\r\n]./.test(text)) return;
    event.preventDefault();
    void this.#open(new File([text], this.#files.nameForPaste()));
  }

  /** @param {DragEvent} event */
  #drag(event) {
    // eframe would swallow any drop, wanted or not.
    event.stopPropagation();
    if (!this.#takesFiles() || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") void this.#open(event.dataTransfer.files[0]);
  }

  /** @param {File} file */
  async #open(file) {
    try {
      const settings = await settingsIn(file);
      if (settings) return this.#give(settings, false);
      this.#files.hold(file);
      this.#frame.message = undefined;
      this.#live.offerFile(file.name);
    } catch (error) {
      this.#live.notify(messageOf(error));
    }
  }
}

if (globalThis.customElements && !customElements.get("space-filling-curve")) {
  acceptAsProperties(SpaceFillingCurve.prototype);
  customElements.define("space-filling-curve", SpaceFillingCurve);
  listenToTriggers();
}
