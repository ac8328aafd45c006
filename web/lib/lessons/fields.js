// The labelled fields of the editor of lessons.

import { make } from "../dom.js";

/**
 * @param {string} label
 * @param {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} input
 * @param {string} value
 * @param {(value: string) => void} onInput
 */
export function field(label, input, value, onInput) {
  input.value = value;
  input.addEventListener("input", () => onInput(input.value));
  return make(
    "label",
    { class: input instanceof HTMLTextAreaElement ? "field wide" : "field" },
    make("span", {}, label),
    input,
  );
}

/** @param {Record<string, string>} titles The title of each value. */
export const menu = (titles) =>
  make("select", {}, ...Object.entries(titles).map(([value, title]) => make("option", { value }, title)));

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(isOn: boolean) => void} onChange
 */
export function checkbox(label, checked, onChange) {
  const input = Object.assign(make("input", { type: "checkbox" }), { checked });
  input.addEventListener("change", () => onChange(input.checked));
  return make("label", { class: "check" }, input, label);
}
