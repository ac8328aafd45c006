// Creates the DOM inputs: those for numbers, and those for text.

import { make, setAttribute } from "./dom.js";
import { InputValue } from "./input-value.js";

/** @typedef {import("./roles.js").Operate} Operate */
/**
 * @template {import("../protocol.js").Role["type"]} Type
 * @typedef {import("./roles.js").RoleElement<import("./roles.js").RoleOf<Type>>} InputFor
 */

const MAX_LINE_LENGTH = 2000;
const PLAIN_TYPING = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };

/**
 * Writes a number without the noise of its last binary digits.
 * @param {number} number
 */
const tidy = (number) => String(Number(number.toPrecision(12)));

/**
 * @param {Operate} operate
 * @returns {InputFor<"slider">}
 */
export function slider(operate) {
  const element = make("input", { type: "range", step: "any" });
  const value = new InputValue(element, (text) => operate({ number: Number(text) }));
  return {
    element,
    control: element,
    update({ amount }) {
      setAttribute(element, "min", amount.least);
      setAttribute(element, "max", amount.most);
      value.set(tidy(amount.value));
    },
  };
}

/**
 * Creates an input for a whole number. It is a text input, since a number input drops or hides what
 * it cannot read, and the viewer must get that text to say what is wrong with it.
 * @param {Operate} operate
 * @returns {InputFor<"stepper">}
 */
export function stepper(operate) {
  const attributes = { type: "text", class: "stepper", role: "spinbutton", inputmode: "numeric" };
  const element = make("input", { ...attributes, maxlength: String(MAX_LINE_LENGTH), ...PLAIN_TYPING });
  const value = new InputValue(element, (text) => {
    const isWhole = /^\d+$/.test(text.trim()) && Number.isFinite(Number(text));
    operate(isWhole ? { number: Number(text) } : { text });
    value.restore();
  });
  element.addEventListener("click", () => element.select());
  return {
    element,
    control: element,
    value,
    update({ amount }) {
      setAttribute(element, "aria-valuemin", amount.least);
      setAttribute(element, "aria-valuemax", amount.most);
      setAttribute(element, "aria-valuenow", amount.value);
      value.set(tidy(amount.value));
    },
  };
}

/**
 * Creates a single-line text input.
 * @param {Operate} operate
 * @returns {InputFor<"field">}
 */
export function field(operate) {
  const element = make("input", { type: "text", class: "field", maxlength: String(MAX_LINE_LENGTH), ...PLAIN_TYPING });
  const value = new InputValue(element, (text) => operate({ text }));
  element.addEventListener("focus", () => value.isLive || element.select());
  return {
    element,
    control: element,
    value,
    update({ text, hint, isLive }) {
      value.isLive = isLive;
      element.placeholder = hint;
      value.set(text);
    },
  };
}

/**
 * Creates a multi-line editor. A textarea cannot highlight an error, so a transparent copy of its
 * text lies behind it and shows the highlight.
 * @param {Operate} operate
 * @returns {InputFor<"editor">}
 */
export function editor(operate) {
  const element = make("div", { class: "editor" });
  const backdrop = make("div", { "aria-hidden": "true" });
  const control = make("textarea", PLAIN_TYPING);
  const value = new InputValue(control, (text) => operate({ text }));
  value.isLive = true;
  const align = () => (backdrop.scrollTop = control.scrollTop);
  element.append(backdrop, control);
  control.addEventListener("scroll", align);
  return {
    element,
    control,
    value,
    update({ text, mark }) {
      value.set(text);
      setAttribute(control, "aria-invalid", mark ? true : null);
      backdrop.replaceChildren();
      if (!mark) return;
      const word = Object.assign(make("mark"), { textContent: text.slice(...mark) });
      backdrop.append(text.slice(0, mark[0]), word, `${text.slice(mark[1])}\n`);
      align();
    },
  };
}
