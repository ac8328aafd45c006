// Mirrors the viewer's controls and text as DOM elements, beside the canvas that paints them. These
// accessible elements hold the focus, and a screen reader lists and operates them. Only those with
// text to type or select receive pointer events.

import { endsTyping, handleKey } from "./keys.js";
import { Mirror } from "./mirror.js";

/** @typedef {import("./element.js").AccessibleElement} AccessibleElement */
/** @typedef {import("../protocol.js").Group} Group */
/**
 * What the accessible elements need from the running viewer.
 * @typedef {object} Viewer
 * @property {(message: import("../protocol.js").Message) => void} send
 * @property {() => boolean} holdsEscape Whether the viewer has something for Escape to close.
 */

/** How long a request for the focus waits for its control to appear. */
const FOCUS_WAIT_MS = 1000;

/** The DOM elements that stand for all of one viewer's widgets. It also manages their focus. */
export class AccessibilityTree {
  #mirror = new Mirror((message) => this.#viewer.send(message));
  element = this.#mirror.element;
  /**
   * Whether Tab always stops at the controls. If false, it skips them until one has the focus, so
   * that a figure is a single tab stop in its page.
   */
  areAlwaysTabbable = false;
  #canvas;
  #viewer;
  /** The groups that the viewer last sent. @type {Group[]} */
  #groups = [];
  /**
   * The element that had the focus before a dialog, popup or menu opened.
   * @type {AccessibleElement | undefined}
   */
  #opener;
  /** The id of the widget that was last reported to the viewer as focused. @type {string | undefined} */
  #reported;
  /**
   * The name of a control that is to get the focus when it appears, and the time until which it may.
   * @type {{ name: string, until: number } | undefined}
   */
  #wanted;
  /** Whether the last key said that the user has finished with the focused input. */
  #hasEndedTyping = false;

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
    this.element.addEventListener("focusin", () => (this.#hasEndedTyping = false));
    // An input that was kept in place for the sake of typing can go once the focus has settled elsewhere.
    this.element.addEventListener("focusout", () =>
      setTimeout(() => this.#mirror.isPinning && this.show(this.#groups)),
    );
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
    this.#controlsIn(this.#mirror.front ?? this.element)[0]?.focus({ preventScroll: true });
  }

  /**
   * Focuses the control with this name, now or else when it appears within a second. An input gets its
   * caret at the end of its text.
   * @param {string} name
   */
  focusNamed(name) {
    this.#wanted = { name, until: performance.now() + FOCUS_WAIT_MS };
    this.#focusWanted();
  }

  /**
   * Updates the DOM to match `groups`, and moves the focus if a dialog has opened or the focused
   * element is gone.
   * @param {Group[]} groups
   */
  show(groups) {
    this.#groups = groups;
    const focused = this.#focusedElement();
    const hadFocus = this.element.matches(":focus-within");
    const isEngaged = hadFocus || this.#canvas.matches(":focus");
    const oldFront = this.#mirror.front;
    // If an input lost the focus unasked, the rest of the user's typing would act as shortcuts.
    this.#mirror.show(groups, focused?.value && !this.#hasEndedTyping ? focused : undefined);
    const { front } = this.#mirror;

    if (front && !oldFront) this.#opener = focused;
    if (front && front !== oldFront && isEngaged) {
      // With no opener the user came by pointer, and needs no focus ring on the first control.
      const first = front.querySelector("[aria-selected=true]") ?? this.#controlsIn(front)[0];
      const target = this.#opener && first instanceof HTMLElement ? first : front;
      target.focus({ preventScroll: true });
    } else if (hadFocus && !this.element.matches(":focus-within")) {
      const replacement = this.#replacementFor(oldFront && !front ? this.#opener : focused);
      (replacement ?? front ?? this.#canvas).focus({ preventScroll: true });
    }
    this.#focusWanted();
    this.#reportFocus();
  }

  /** Focuses the control that `focusNamed` asked for, if it is there and not too late. */
  #focusWanted() {
    if (!this.#wanted || performance.now() > this.#wanted.until) return;
    const wanted = this.#mirror.members.find(({ control, name }) => control && name === this.#wanted?.name);
    if (!wanted) return;
    this.#wanted = undefined;
    wanted.control?.focus({ preventScroll: true });
    wanted.value?.moveCaretToEnd();
  }

  /**
   * Returns the current control with the same id as `gone`, or else with the same name, if any.
   * @param {AccessibleElement | undefined} gone
   */
  #replacementFor(gone) {
    const controls = this.#mirror.members.filter(({ control }) => control);
    return (controls.find(({ id }) => id === gone?.id) ?? controls.find(({ name }) => name === gone?.name))?.control;
  }

  /** @param {HTMLElement} container */
  #controlsIn(container) {
    return this.#mirror.members.flatMap(({ control }) => (control && container.contains(control) ? [control] : []));
  }

  #focusedElement() {
    const { activeElement } = /** @type {ShadowRoot} */ (this.element.getRootNode());
    return this.#mirror.members.find(({ control }) => control && control === activeElement);
  }

  /** Tells the viewer if the focus has moved, and updates which controls Tab can reach. */
  #reportFocus() {
    const focused = this.#focusedElement();
    const id = focused?.id ?? this.#reported;
    if (id && focused?.id !== this.#reported)
      this.#viewer.send({ type: "operate", id, operation: focused ? "focus" : "blur" });
    this.#reported = focused?.id;
    const tabIndex = this.areAlwaysTabbable || focused || this.#mirror.front ? 0 : -1;
    for (const { control } of this.#mirror.members) {
      if (control && control.tabIndex !== tabIndex) control.tabIndex = tabIndex;
    }
  }

  /** @param {KeyboardEvent} event */
  #onKeyDown(event) {
    const container = /** @type {HTMLElement | null} */ (
      /** @type {Element} */ (event.target).closest(".counterparts > *")
    );
    if (event.key !== "Tab") event.stopPropagation();
    if (!container || event.isComposing) return;
    const context = {
      accessible: this.#focusedElement(),
      siblings: this.#controlsIn(container),
      isInFront: container === this.#mirror.front,
      canvas: this.#canvas,
      viewer: this.#viewer,
    };
    this.#hasEndedTyping = endsTyping(event.key, context.accessible);
    if (handleKey(event, context)) event.preventDefault();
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
