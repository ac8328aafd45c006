// Reads the element's attributes. The values of settings are checked by the engine.

import { CONTROL_NAMES, SETTING_NAMES } from "./tables.js";

/** @typedef {import("./protocol.js").Control} Control */

/** Set on the one element that is a whole page, which may take the wheel and the keys. */
export const AS_PAGE = Symbol("as page");

/** Set on an element whose settings come from the address, also in a frame. */
export const FROM_ADDRESS = Symbol("from address");

/** An element's settings as they were given, with nothing filled in. */
export const GIVEN = Symbol("given");

/**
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
    throw Object.assign(new Error(message), { kind: "invalid" });
  }
  return /** @type {Control[]} */ (names.includes("all") ? CONTROL_NAMES : names);
}

/**
 * The `style` attribute is both CSS and a setting. A part of it with no colon is the setting.
 * @param {string | null} attribute
 * @returns {string | null | undefined} Null if the attribute is empty, and undefined if it is all CSS.
 */
export function readStyle(attribute) {
  if (!attribute?.trim()) return null;
  return attribute.split(";").find((part) => /^\s*[\w-]+\s*$/.test(part));
}

/**
 * @param {import("./tables.js").Settings} settings
 * @returns {Record<string, string>} Those that are given, as text.
 */
export function asText(settings) {
  // An unknown name is kept even with no value, so that the engine reports it.
  const isGiven = (/** @type {[string, unknown]} */ [name, value]) =>
    (value ?? "") !== "" || !SETTING_NAMES.includes(name);
  const given = Object.entries(settings).filter(isGiven);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}
