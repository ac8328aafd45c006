// The element for each role of counterpart.

/** @typedef {import("../protocol.js").Counterpart} Counterpart */
/** @typedef {import("../protocol.js").Role} Role */
/** @typedef {(operation: import("../protocol.js").Operation) => void} Operate */
/**
 * @template {Role["type"]} Type
 * @typedef {Extract<Role, { type: Type }>} RoleOf
 */
/**
 * @template OwnRole
 * @typedef {object} Made
 * @property {HTMLElement} element
 * @property {HTMLElement} [control] What takes the focus and the name, if anything does.
 * @property {(role: OwnRole, name: string) => void} update
 */

const LONGEST_LINE = 2000;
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
 * Writing the same words again would end a selection.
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
 * Returns a function that gives a field the viewer's value. What the user is typing stays until that
 * value changes or they leave.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
function valueKeeper(field) {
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
 * @param {"range" | "number"} type
 * @param {Operate} operate
 * @returns {Made<RoleOf<"slider" | "stepper">>}
 */
function amountInput(type, operate) {
  const element = make("input", { type, step: type === "range" ? "any" : "1" });
  const keep = valueKeeper(element);
  element.addEventListener("change", () => {
    if (Number.isFinite(element.valueAsNumber)) operate({ number: element.valueAsNumber });
  });
  return {
    element,
    control: element,
    update({ amount }) {
      setAttribute(element, "min", amount.least);
      setAttribute(element, "max", amount.most);
      keep(String(Number(amount.value.toPrecision(12))));
    },
  };
}

/**
 * @param {Operate} operate
 * @returns {Made<RoleOf<"field">>}
 */
function field(operate) {
  const element = make("input", { type: "text", class: "field", maxlength: String(LONGEST_LINE), ...PLAIN_TYPING });
  const keep = valueKeeper(element);
  let tellsOn = "change";
  for (const type of ["input", "change"]) {
    element.addEventListener(type, () => {
      if (type === tellsOn) operate({ text: element.value });
    });
  }
  return {
    element,
    control: element,
    update({ text, hint, isLive }) {
      tellsOn = isLive ? "input" : "change";
      element.placeholder = hint;
      keep(text);
    },
  };
}

/**
 * A textarea cannot mark a word, so a copy of its text behind it does.
 * @param {Operate} operate
 * @returns {Made<RoleOf<"editor">>}
 */
function editor(operate) {
  const element = make("div", { class: "editor" });
  const backdrop = make("div", { "aria-hidden": "true" });
  const control = make("textarea", PLAIN_TYPING);
  const keep = valueKeeper(control);
  const align = () => (backdrop.scrollTop = control.scrollTop);
  element.append(backdrop, control);
  control.addEventListener("input", () => operate({ text: control.value }));
  control.addEventListener("scroll", align);
  return {
    element,
    control,
    update({ text, mark }) {
      keep(text);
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
 * @returns {Made<RoleOf<"text" | "heading">>}
 */
const words = (element) => ({ element, update: (_, name) => setText(element, name) });

/** @type {{ [Type in Role["type"]]: (operate: Operate) => Made<RoleOf<Type>> }} */
export const MAKERS = {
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
        // The browser's text is never quite as wide as the canvas's, and must not break for that.
        element.classList.toggle("one-line", parseFloat(element.style.height) < 2 * size);
      },
    };
  },
  heading: () => words(make("p", { role: "heading", "aria-level": "2" })),
  text: () => words(make("p")),
  image() {
    const element = make("div", { role: "img" });
    return { element, update: (_, name) => setAttribute(element, "aria-label", name) };
  },
};
