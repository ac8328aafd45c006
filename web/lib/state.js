// The one owner of a figure's settings. Attributes, scripts, files and the viewer all write here.

import { asFault } from "./faults.js";
import { figures } from "./modules.js";
import { SETTING_NAMES } from "./tables.js";

/** @typedef {Record<string, string>} Given Settings as text. One is never changed, only replaced. */

export class State {
  /** The latest settings, valid or not. @type {Given} */
  given = {};
  /** The last that were valid, which stay on screen while later ones are not. @type {Given | undefined} */
  valid;
  /** What is wrong with the element's settings or other attributes. @type {import("./faults.js").Fault | undefined} */
  fault;
  /** The settings when changes were last taken. @type {Given | undefined} */
  #reported;
  /** The engine's reading of `valid`, made when needed. @type {import("../wasm/wellfolded-figure.js").Figure | undefined} */
  #figure;

  /** Whether changes have been taken before, and so there is anything to have changed from. */
  get hasBegun() {
    return this.#reported !== undefined;
  }

  /**
   * Takes settings that the viewer has checked already, which spares doing so at every frame of a drag.
   * @param {Given} settings
   */
  accept(settings) {
    this.release();
    this.given = settings;
    this.valid = settings;
    this.fault = undefined;
  }

  /** The figure of the latest settings. Throws if they are invalid. */
  current() {
    if (this.#figure && this.valid === this.given) return this.#figure;
    const figure = new figures.Figure(JSON.stringify(this.given));
    this.release();
    this.valid = this.given;
    this.#figure = figure;
    return figure;
  }

  /** The figure of the last valid settings, if any were. */
  lastValid() {
    if (this.valid) this.#figure ??= new figures.Figure(JSON.stringify(this.valid));
    return this.#figure;
  }

  /** @param {unknown} thrown */
  fail(thrown) {
    this.fault = asFault(thrown);
    return this.fault;
  }

  /** @returns {string[]} The names of the settings that have changed since this was last called. */
  takeChanges() {
    const previous = this.#reported ?? this.given;
    this.#reported = this.given;
    return SETTING_NAMES.filter((name) => previous[name] !== this.given[name]);
  }

  /** @param {boolean} isSystemDark */
  isDark(isSystemDark) {
    const theme = this.valid?.theme?.trim().toLowerCase();
    return theme === "dark" || (theme !== "light" && isSystemDark);
  }

  /** Frees the engine's memory, which the garbage collector does not know of. */
  release() {
    this.#figure?.free();
    this.#figure = undefined;
  }
}
