// Reads the element's attributes. The values of settings are checked by the engine.

import { invalid } from "./errors.js";
import { CONTROL_NAMES, SETTING_NAMES } from "./tables.js";

/** @typedef {import("./protocol.js").Control} Control */

/**
 * The key of a flag on an element that is the whole page, and so may take the wheel and the keys.
 */
export const AS_PAGE = Symbol("as page");

/** The key of the methods by which a page keeps its element in step with its URL. */
export const ADDRESS = Symbol("address");

/** The key of the hooks by which a page's editor of lessons works with its element. */
export const LESSONS = Symbol("lessons");

/** The key of an element's settings as they were given, with no defaults filled in. */
export const GIVEN = Symbol("given");

/** The key of the method that changes some of an element's settings, and carries the others over. */
export const CHOOSE = Symbol("choose");

/**
 * Parses the `controls` attribute. Throws if it has an unknown name.
 * @param {string | null} attribute
 * @returns {Control[]}
 */
export function readControls(attribute) {
  const names = (attribute ?? "")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((name) => name && name !== "none");
  const unknown = names.find((name) => name !== "all" && !CONTROL_NAMES.includes(name));
  if (unknown !== undefined) {
    const message = `controls "${unknown.slice(0, 40)}" is not none, all, or one of ${CONTROL_NAMES.join(", ")}`;
    throw invalid(message);
  }
  return /** @type {Control[]} */ (names.includes("all") ? CONTROL_NAMES : names);
}

/**
 * Extracts the `style` setting from the `style` attribute, which also holds CSS. The setting is the
 * entry that has no colon.
 * @param {string | null} attribute
 * @returns {string | null | undefined} Null if the attribute is empty, and undefined if it is all CSS.
 */
export function readStyle(attribute) {
  if (!attribute?.trim()) return null;
  return attribute.split(";").find((part) => /^\s*[\w-]+\s*$/.test(part));
}

/**
 * @param {import("./tables.js").Settings} settings
 * @returns {Record<string, string>} The settings that have a value, with each value as a string.
 */
export function asText(settings) {
  // An unknown name is kept even with no value, so that the engine reports it.
  const isGiven = (/** @type {[string, unknown]} */ [name, value]) =>
    (value ?? "") !== "" || !SETTING_NAMES.includes(name);
  const given = Object.entries(settings).filter(isGiven);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}
