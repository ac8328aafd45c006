// Mirrors the viewer's controls and text as DOM elements, beside the canvas that paints them. These
// accessible elements hold the focus, and a screen reader lists and operates them. Only those with
// text to type or select receive pointer events.

import { handleKey } from "./keys.js";
import { AccessibleElement } from "./element.js";
import { make } from "./roles.js";

/** @typedef {import("../protocol.js").Group} Group */
/**
 * What the accessible elements need from the running viewer.
 * @typedef {object} Viewer
 * @property {(message: import("../protocol.js").Message) => void} send
 * @property {() => boolean} holdsEscape Whether the viewer has something for Escape to close.
 */

/** @type {Record<import("../protocol.js").GroupKind, Record<string, string>>} */
const GROUP_ATTRIBUTES = {
  toolbar: { role: "toolbar" },
  picture: { role: "group" },
  panel: { role: "group" },
  dialog: { role: "dialog", "aria-modal": "true", tabindex: "-1" },
  popup: { role: "dialog", tabindex: "-1" },
  menu: { role: "listbox", id: "menu", tabindex: "-1" },
};

/**
 * Whether a group is drawn on top of the others.
 * @param {Group} group
 */
const isInFront = ({ kind }) => ["dialog", "popup", "menu"].includes(kind);
/** @param {Group} group */
const keyOf = ({ kind, name }) => `${kind} ${name}`;

/**
 * Makes `children` the children of `parent`, in order. It moves only those that are out of place,
 * since a moved element loses the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function arrange(parent, children) {
  const kept = new Set(/** @type {Element[]} */ (children));
  for (const old of [...parent.children]) if (!kept.has(old)) old.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

/** The DOM elements that stand for all of one viewer's widgets. It also manages their focus. */
export class AccessibilityTree {
  element = make("div", { class: "counterparts" });
  /**
   * Whether Tab always stops at the controls. If false, it skips them until one has the focus, so
   * that a figure is a single tab stop in its page.
   */
  areAlwaysTabbable = false;
  #canvas;
  #viewer;
  /** The accessible elements in reading order, keyed by id and role. @type {Map<string, AccessibleElement>} */
  #elements = new Map();
  /** The container of each group, keyed by its kind and name. @type {Map<string, HTMLElement>} */
  #groups = new Map();
  /** The topmost open dialog, popup or menu, if any. @type {HTMLElement | undefined} */
  #front;
  /**
   * The element that had the focus before a dialog, popup or menu opened.
   * @type {AccessibleElement | undefined}
   */
  #opener;
  /** The element that was last reported to the viewer as focused. @type {AccessibleElement | undefined} */
  #reported;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Viewer} viewer
   */
  constructor(canvas, viewer) {
    this.#canvas = canvas;
    this.#viewer = viewer;
    // The report is deferred, since eframe moves the focus in the middle of a frame, when the
    // viewer cannot be called.
    for (const type of ["focusin", "focusout"]) {
      this.element.addEventListener(type, () => queueMicrotask(() => this.#reportFocus()));
    }
    this.element.addEventListener("keydown", (event) => this.#onKeyDown(event));
    // The page cannot see that a field in the shadow DOM has the focus, and would treat typing as
    // its own keyboard shortcuts.
    for (const type of ["keypress", "keyup", "input"]) {
      this.element.addEventListener(type, (event) => event.stopPropagation());
    }
    this.element.addEventListener("wheel", (event) => this.#scrollPanel(event, new WheelEvent("wheel", event)));
    this.element.addEventListener("touchstart", (event) => {
      const { touches, changedTouches } = event;
      const copy = new TouchEvent("touchstart", { touches: [...touches], changedTouches: [...changedTouches] });
      if (/** @type {Element} */ (event.target).matches(".selectable")) this.#canvas.dispatchEvent(copy);
    });
  }

  /** Focuses the first control, which is in the topmost dialog or menu if one is open. */
  enter() {
    this.#controlsIn(this.#front ?? this.element)[0]?.focus({ preventScroll: true });
  }

  /**
   * Updates the DOM to match `groups`, and moves the focus if a dialog has opened or the focused
   * element is gone.
   * @param {Group[]} groups
   */
  show(groups) {
    const focused = this.#focusedElement();
    const hadFocus = this.element.matches(":focus-within");
    const isEngaged = hadFocus || this.#canvas.matches(":focus");
    const oldFront = this.#front;
    this.#rebuild(groups);
    const front = groups.findLast(isInFront);
    this.#front = front && this.#groups.get(keyOf(front));

    if (this.#front && !oldFront) this.#opener = focused;
    if (this.#front && this.#front !== oldFront && isEngaged) {
      // With no opener the user came by pointer, and needs no focus ring on the first control.
      const first = this.#front.querySelector("[aria-selected=true]") ?? this.#controlsIn(this.#front)[0];
      const target = this.#opener && first instanceof HTMLElement ? first : this.#front;
      target.focus({ preventScroll: true });
    } else if (hadFocus && !this.element.matches(":focus-within")) {
      const replacement = this.#replacementFor(oldFront && !this.#front ? this.#opener : focused);
      (replacement ?? this.#front ?? this.#canvas).focus({ preventScroll: true });
    }
    this.#reportFocus();
  }

  /** @param {Group[]} groups */
  #rebuild(groups) {
    const [oldGroups, oldElements] = [this.#groups, this.#elements];
    this.#groups = new Map();
    this.#elements = new Map();
    for (const group of groups) {
      const container =
        oldGroups.get(keyOf(group)) ?? make("div", { ...GROUP_ATTRIBUTES[group.kind], "aria-label": group.name });
      this.#groups.set(keyOf(group), container);
      const elements = group.members.map((node) => {
        const { id, role } = node;
        const key = `${id} ${role.type}`;
        const accessible =
          oldElements.get(key) ??
          new AccessibleElement(node, (operation) => this.#viewer.send({ type: "operate", id, operation }));
        accessible.show(node);
        this.#elements.set(key, accessible);
        return accessible.element;
      });
      arrange(container, elements);
    }
    arrange(this.element, [...this.#groups.values()]);
  }

  /**
   * Returns the current control with the same id as `gone`, or else with the same name, if any.
   * @param {AccessibleElement | undefined} gone
   */
  #replacementFor(gone) {
    const controls = [...this.#elements.values()].filter(({ control }) => control);
    return (controls.find(({ id }) => id === gone?.id) ?? controls.find(({ name }) => name === gone?.name))?.control;
  }

  /** @param {HTMLElement} container */
  #controlsIn(container) {
    return [...this.#elements.values()].flatMap(({ control }) =>
      control && container.contains(control) ? [control] : [],
    );
  }

  #focusedElement() {
    const { activeElement } = /** @type {ShadowRoot} */ (this.element.getRootNode());
    return [...this.#elements.values()].find(({ control }) => control && control === activeElement);
  }

  /** Tells the viewer if the focus has moved, and updates which controls Tab can reach. */
  #reportFocus() {
    const focused = this.#focusedElement();
    if (focused !== this.#reported) (focused ?? this.#reported)?.operate(focused ? "focus" : "blur");
    this.#reported = focused;
    const tabIndex = this.areAlwaysTabbable || focused || this.#front ? 0 : -1;
    for (const { control } of this.#elements.values()) {
      if (control && control.tabIndex !== tabIndex) control.tabIndex = tabIndex;
    }
  }

  /** @param {KeyboardEvent} event */
  #onKeyDown(event) {
    const container = [...this.#groups.values()].find((group) => group.contains(/** @type {Node} */ (event.target)));
    if (!container || event.isComposing) return;
    const context = {
      accessible: this.#focusedElement(),
      siblings: this.#controlsIn(container),
      isInFront: container === this.#front,
      canvas: this.#canvas,
      viewer: this.#viewer,
    };
    if (handleKey(event, context)) event.preventDefault();
    if (event.key !== "Tab") event.stopPropagation();
  }

  /**
   * Forwards a wheel event to the canvas, so that a panel still scrolls when the pointer is over a
   * text element that covers it.
   * @param {WheelEvent} event
   * @param {WheelEvent} copy
   */
  #scrollPanel(event, copy) {
    if (event.target instanceof HTMLTextAreaElement) return;
    if (!this.#canvas.dispatchEvent(copy)) event.preventDefault();
  }
}
