// What every kind of exercise is given, and what it returns.

import { invalid } from "../errors.js";

/**
 * @typedef {object} Task
 * @property {Record<string, string>} settings
 * @property {string} target
 * @property {boolean} isDark
 * @property {(verdict: Verdict) => void} judge Tells the reader and the page about an answer.
 */

/** @typedef {{ isCorrect: boolean, isFinished: boolean, words: string }} Verdict */
/** @typedef {{ question: string, picture: Element, controls?: HTMLElement[], status?: string }} Parts */

/**
 * Reads a whole number from `lowest` to `highest`. Throws if the text is none.
 * @param {string} text
 * @param {[number, number]} range
 * @param {string} meaning What the number is, as in "a cell".
 */
export function readTarget(text, [lowest, highest], meaning) {
  const number = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  if (number >= lowest && number <= highest) return number;
  throw invalid(`the target, "${text.slice(0, 40)}", is not ${meaning} from ${lowest} to ${highest}`);
}
