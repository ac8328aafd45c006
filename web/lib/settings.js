// The names that the element's attributes can have. Their values are checked by the engine.

/** @typedef {Record<string, string | number | bigint | null | undefined>} Settings */

export const SETTING_NAMES = [
  ..."curve definition dim level exponent range slice focus projection axes rotate vertices style".split(" "),
  ..."through thickness explode color labels theme camera zoom pan compare time cell".split(" "),
  ..."highlight cover max-ranges size radius corners plotter".split(" "),
];

export const CONTROL_NAMES = [
  ..."curve examples dim level projection style compare play definition editor properties".split(" "),
  ..."slice look export share help".split(" "),
];

/** Set on the one element that is a whole page, which may take the wheel and the keys. */
export const AS_PAGE = Symbol("as page");

/**
 * @param {string | null} attribute
 * @returns {string[]}
 */
export function readControls(attribute) {
  const names = (attribute ?? "")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((name) => name && name !== "none");
  const unknown = names.find((name) => name !== "all" && !CONTROL_NAMES.includes(name));
  if (unknown !== undefined) {
    throw new Error(`controls "${unknown.slice(0, 40)}" is not none, all, or one of ${CONTROL_NAMES.join(", ")}`);
  }
  return names.includes("all") ? CONTROL_NAMES : names;
}

/**
 * The `style` attribute is both CSS and a setting. A part of it with no colon is the setting.
 * @param {string | null} attribute
 * @returns {string | null | undefined} Undefined if the attribute says nothing of the setting.
 */
export function readStyle(attribute) {
  return attribute?.split(";").find((part) => /^\s*[\w-]+\s*$/.test(part)) ?? (attribute?.trim() ? undefined : null);
}

/**
 * @param {Settings} settings
 * @returns {Record<string, string>} Those that are given, as text.
 */
export function asText(settings) {
  // An unknown name is kept even with no value, so that the engine reports it.
  const isGiven = (/** @type {[string, unknown]} */ [name, value]) =>
    (value ?? "") !== "" || !SETTING_NAMES.includes(name);
  const given = Object.entries(settings).filter(isGiven);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}
