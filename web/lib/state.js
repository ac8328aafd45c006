// The sole owner of a figure's settings. Attributes, scripts, files and the viewer all write here.

import { asError } from "./errors.js";
import { figures } from "./modules.js";
import { SETTING_NAMES } from "./tables.js";

/** @typedef {Record<string, string>} Given Settings as text. The object is never mutated. */

export class State {
  /** The latest settings, valid or not. @type {Given} */
  given = {};
  /**
   * The last valid settings, which stay on screen while later ones are invalid.
   * @type {Given | undefined}
   */
  valid;
  /**
   * The error in the element's settings or other attributes, if any.
   * @type {import("./errors.js").EngineError | undefined}
   */
  error;
  /** The settings at the last call of `takeChanges`. @type {Given | undefined} */
  #reported;
  /**
   * A cache of the last valid settings as parsed by the engine.
   * @type {import("../wasm/wellfolded-figure.js").Figure | undefined}
   */
  #figure;

  /** Whether `takeChanges` has been called, so that there are earlier settings to compare with. */
  get hasReported() {
    return this.#reported !== undefined;
  }

  /**
   * Stores settings that the viewer has already validated, which avoids validating them again at
   * every frame of a drag.
   * @param {Given} settings
   */
  accept(settings) {
    this.release();
    this.given = settings;
    this.valid = settings;
    this.error = undefined;
  }

  /** Returns the engine's figure for the latest settings. Throws if they are invalid. */
  current() {
    if (this.#figure && this.valid === this.given) return this.#figure;
    const figure = new figures.Figure(JSON.stringify(this.given));
    this.release();
    this.valid = this.given;
    this.#figure = figure;
    return figure;
  }

  /**
   * Returns the latest settings with `choices` made, and the others carried over to suit them, as
   * the viewer's controls do. If the engine cannot do that, it returns the two merged, so that the
   * figure shows the error.
   * @param {Record<string, string>} choices
   * @returns {import("./tables.js").Settings}
   */
  withChoices(choices) {
    try {
      return JSON.parse(figures.withChoices(JSON.stringify(this.given), JSON.stringify(choices)));
    } catch {
      return { ...this.given, ...choices };
    }
  }

  /** Returns the engine's figure for the last valid settings, or undefined if none were valid. */
  lastValid() {
    if (this.valid) this.#figure ??= new figures.Figure(JSON.stringify(this.valid));
    return this.#figure;
  }

  /**
   * Records a thrown value as the current error, and returns it as an Error.
   * @param {unknown} thrown
   */
  fail(thrown) {
    this.error = asError(thrown);
    return this.error;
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
    // An image has the paper on which it is not a negative.
    const isDarkByDefault = this.valid?.image ? this.valid.invert?.trim().toLowerCase() === "on" : isSystemDark;
    return theme === "dark" || (theme !== "light" && theme !== "print" && isDarkByDefault);
  }

  /** Frees the cached figure's WebAssembly memory, which the garbage collector does not track. */
  release() {
    this.#figure?.free();
    this.#figure = undefined;
  }
}
