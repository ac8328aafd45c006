// Turns a figure into an exercise that checks itself. It needs no WebGL, and sends nothing anywhere.

import { button, make } from "../dom.js";
import { invalid } from "../errors.js";
import { findCell, nextCells } from "./cells.js";
import { chooseCurve } from "./choosing.js";
import { joinChild } from "./joining.js";

export const EXERCISE_ATTRIBUTES = ["exercise", "target", "question", "explanation"];

const KINDS = { next: nextCells, find: findCell, join: joinChild, choose: chooseCurve };
/** The settings that give the curve and the level of an exercise on one curve. */
export const CURVE_SETTINGS = ["curve", "definition", "dim", "level"];
/** All the settings that such an exercise draws. */
const DRAWN = [...CURVE_SETTINGS, "theme"];

/** @typedef {{ exercise: string, correct: boolean, finished: boolean, mistakes: number }} Result */

/**
 * Makes the parts of an exercise. Throws if it does not suit its settings.
 * @param {string} kind
 * @param {import("./task.js").Task} task
 */
export function partsOf(kind, task) {
  if (!Object.hasOwn(KINDS, kind))
    throw invalid(`exercise "${kind.slice(0, 40)}" is not one of ${Object.keys(KINDS).join(", ")}`);
  return KINDS[/** @type {keyof KINDS} */ (kind)](task);
}

export class Exercise {
  root = make("div", { class: "exercise", hidden: "" });
  #host;
  /** All that the exercise on screen was made from, so that other updates keep the reader's progress. */
  #source = "";

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
  }

  get isAsked() {
    return Boolean(this.#host.getAttribute("exercise"));
  }

  /**
   * Shows the exercise of the host's attributes, if it has one. Throws if that is faulty.
   * @param {Record<string, string>} settings
   * @param {boolean} isDark
   */
  update(settings, isDark) {
    const attributes = EXERCISE_ATTRIBUTES.map((name) => this.#host.getAttribute(name) ?? "");
    const source = JSON.stringify([attributes, settings, isDark]);
    if (source === this.#source) return;
    [this.#source, this.root.hidden] = ["", true];
    if (this.isAsked) this.#begin(attributes, settings, isDark);
    [this.#source, this.root.hidden] = [source, !this.isAsked];
  }

  /**
   * @param {string[]} attributes The values of `EXERCISE_ATTRIBUTES`.
   * @param {Record<string, string>} settings
   * @param {boolean} isDark
   */
  #begin(attributes, settings, isDark) {
    const [word, target, question, explanation] = attributes;
    const kind = word.trim().toLowerCase();
    const unused = kind === "choose" ? [] : Object.keys(settings).filter((name) => !DRAWN.includes(name));
    if (unused.length > 0) console.warn(`space-filling-curve: this exercise leaves out ${unused.join(", ")}`);
    const verdict = make("p", { class: "verdict", role: "status" });
    let mistakes = 0;
    const judge = (/** @type {import("./task.js").Verdict} */ { isCorrect, isFinished, words }) => {
      mistakes += isCorrect ? 0 : 1;
      verdict.textContent = isFinished ? `${words} ${explanation}`.trim() : words;
      verdict.className = `verdict ${isCorrect ? (isFinished ? "finished" : "") : "wrong"}`;
      /** @type {Result} */
      const detail = { exercise: kind, correct: isCorrect, finished: isFinished, mistakes };
      this.#host.dispatchEvent(new CustomEvent("answer", { detail, bubbles: true }));
    };
    const parts = partsOf(kind, { settings, target, isDark, judge });
    verdict.textContent = parts.status ?? "";
    const restart = () => {
      this.#begin(attributes, settings, isDark);
      /** @type {HTMLElement} */ (this.root.querySelector("[tabindex='0'], button")).focus();
    };
    const controls = make("div", { class: "controls" }, ...(parts.controls ?? []), button("Start again", restart));
    this.root.replaceChildren(
      make("p", { class: "question" }, question || parts.question),
      parts.picture,
      verdict,
      controls,
    );
  }
}
