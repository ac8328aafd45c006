// Creates and updates the DOM element for each role of accessible node.

import { make, setAttribute } from "./dom.js";
import { editor, field, slider, stepper } from "./inputs.js";

/** @typedef {import("../protocol.js").AccessibleNode} AccessibleNode */
/** @typedef {import("../protocol.js").Role} Role */
/** @typedef {(operation: import("../protocol.js").Operation) => void} Operate */
/**
 * @template {Role["type"]} Type
 * @typedef {Extract<Role, { type: Type }>} RoleOf
 */
/**
 * A newly created DOM element, with the callback that updates it from its role and name.
 * @template OwnRole
 * @typedef {object} RoleElement
 * @property {HTMLElement} element
 * @property {HTMLElement} [control] The element that takes the focus and the label, if any does.
 * @property {import("./input-value.js").InputValue} [value] The control's text, if it can be typed in.
 * @property {(role: OwnRole, name: string) => void} update
 */

/**
 * Sets an element's text only if it differs, since rewriting it would clear the user's selection.
 * @param {Element} element
 * @param {string} text
 */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {Operate} operate
 * @param {Record<string, string>} [attributes]
 */
function button(operate, attributes) {
  const element = make("button", { type: "button", ...attributes });
  element.addEventListener("click", () => operate("click"));
  return element;
}

/**
 * @param {HTMLElement} element
 * @returns {RoleElement<RoleOf<"text" | "heading">>}
 */
const textElement = (element) => ({ element, update: (_, name) => setText(element, name) });

/**
 * The function that creates the DOM element for each role.
 * @type {{ [Type in Role["type"]]: (operate: Operate) => RoleElement<RoleOf<Type>> }}
 */
export const FACTORIES = {
  button(operate) {
    const element = button(operate);
    return {
      element,
      control: element,
      update({ isPressed, isDisabled }) {
        setAttribute(element, "aria-pressed", isPressed);
        setAttribute(element, "aria-disabled", isDisabled || null);
      },
    };
  },
  chooser(operate) {
    const element = button(operate, { role: "combobox", "aria-haspopup": "listbox" });
    return {
      element,
      control: element,
      update({ value, isOpen }) {
        setText(element, value);
        setAttribute(element, "aria-expanded", isOpen);
        setAttribute(element, "aria-controls", isOpen ? "menu" : null);
      },
    };
  },
  choice(operate) {
    const element = button(operate, { role: "option" });
    return {
      element,
      control: element,
      update: ({ isSelected }) => setAttribute(element, "aria-selected", isSelected),
    };
  },
  checkbox(operate) {
    const element = button(operate, { role: "checkbox" });
    return { element, control: element, update: ({ isChecked }) => setAttribute(element, "aria-checked", isChecked) };
  },
  slider,
  stepper,
  field,
  editor,
  selectable() {
    const element = make("p", { class: "selectable" });
    return {
      element,
      update({ size }, name) {
        setText(element, name);
        element.style.fontSize = `${size}px`;
        // The browser's text never has quite the canvas's width, which must not make a single line
        // wrap.
        element.classList.toggle("one-line", parseFloat(element.style.height) < 2 * size);
      },
    };
  },
  heading: () => textElement(make("p", { role: "heading", "aria-level": "2" })),
  text: () => textElement(make("p")),
  image() {
    const element = make("div", { role: "img" });
    return { element, update: (_, name) => setAttribute(element, "aria-label", name) };
  },
};
