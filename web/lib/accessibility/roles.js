// Creates and updates the DOM element for each role of accessible node.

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
 * @property {(role: OwnRole, name: string) => void} update
 */

const MAX_LINE_LENGTH = 2000;
const PLAIN_TYPING = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 */
export function make(tag, attributes = {}) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value Null removes the attribute.
 */
export function setAttribute(element, name, value) {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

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
 * Returns a function that sets a field to the viewer's value. What the user is typing is kept until
 * that value changes or the field loses the focus.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
function valueSetter(field) {
  let known = "";
  const restore = () => {
    if (field.value !== known) field.value = known;
  };
  field.addEventListener("blur", restore);
  return (/** @type {string} */ value) => {
    const isNew = value !== known;
    known = value;
    if (isNew || !field.matches(":focus")) restore();
  };
}

/**
 * Creates a slider or a number input.
 * @param {"range" | "number"} type
 * @param {Operate} operate
 * @returns {RoleElement<RoleOf<"slider" | "stepper">>}
 */
function amountInput(type, operate) {
  const element = make("input", { type, step: type === "range" ? "any" : "1" });
  const setValue = valueSetter(element);
  element.addEventListener("change", () => {
    if (Number.isFinite(element.valueAsNumber)) operate({ number: element.valueAsNumber });
  });
  return {
    element,
    control: element,
    update({ amount }) {
      setAttribute(element, "min", amount.least);
      setAttribute(element, "max", amount.most);
      setValue(String(Number(amount.value.toPrecision(12))));
    },
  };
}

/**
 * Creates a single-line text input.
 * @param {Operate} operate
 * @returns {RoleElement<RoleOf<"field">>}
 */
function field(operate) {
  const element = make("input", { type: "text", class: "field", maxlength: String(MAX_LINE_LENGTH), ...PLAIN_TYPING });
  const setValue = valueSetter(element);
  let commitEvent = "change";
  for (const type of ["input", "change"]) {
    element.addEventListener(type, () => {
      if (type === commitEvent) operate({ text: element.value });
    });
  }
  return {
    element,
    control: element,
    update({ text, hint, isLive }) {
      commitEvent = isLive ? "input" : "change";
      element.placeholder = hint;
      setValue(text);
    },
  };
}

/**
 * Creates a multi-line editor. A textarea cannot highlight an error, so a transparent copy of its
 * text lies behind it and shows the highlight.
 * @param {Operate} operate
 * @returns {RoleElement<RoleOf<"editor">>}
 */
function editor(operate) {
  const element = make("div", { class: "editor" });
  const backdrop = make("div", { "aria-hidden": "true" });
  const control = make("textarea", PLAIN_TYPING);
  const setValue = valueSetter(control);
  const align = () => (backdrop.scrollTop = control.scrollTop);
  element.append(backdrop, control);
  control.addEventListener("input", () => operate({ text: control.value }));
  control.addEventListener("scroll", align);
  return {
    element,
    control,
    update({ text, mark }) {
      setValue(text);
      setAttribute(control, "aria-invalid", mark ? true : null);
      backdrop.replaceChildren();
      if (!mark) return;
      const word = Object.assign(make("mark"), { textContent: text.slice(...mark) });
      backdrop.append(text.slice(0, mark[0]), word, `${text.slice(mark[1])}\n`);
      align();
    },
  };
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
  slider: (operate) => amountInput("range", operate),
  stepper(operate) {
    const made = amountInput("number", operate);
    const input = /** @type {HTMLInputElement} */ (made.element);
    input.className = "stepper";
    input.addEventListener("click", () => input.select());
    return made;
  },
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
