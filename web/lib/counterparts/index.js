// The viewer's controls and words as DOM, beside the canvas that paints them. They hold the focus, and a
// screen reader lists and operates them. The pointer reaches only text.

import { handleKey } from "./keys.js";
import { Member } from "./member.js";
import { make } from "./roles.js";

/** @typedef {import("../protocol.js").Group} Group */
/**
 * @typedef {object} Viewer
 * @property {(message: import("../protocol.js").Message) => void} send
 * @property {() => boolean} holdsEscape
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

/** @param {Group} group */
const isInFront = ({ kind }) => ["dialog", "popup", "menu"].includes(kind);
/** @param {Group} group */
const keyOf = ({ kind, name }) => `${kind} ${name}`;

/**
 * Moves only those that are out of place, since a moved element loses the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function arrange(parent, children) {
  const kept = new Set(/** @type {Element[]} */ (children));
  for (const old of [...parent.children]) if (!kept.has(old)) old.remove();
  children.forEach((child, place) => {
    if (parent.children[place] !== child) parent.insertBefore(child, parent.children[place] ?? null);
  });
}

export class Counterparts {
  element = make("div", { class: "counterparts" });
  /** If not, Tab passes them by until one has the focus, so that a figure is one stop in its page. */
  areAlwaysTabbable = false;
  #canvas;
  #viewer;
  /** In reading order, by id and role. @type {Map<string, Member>} */
  #members = new Map();
  /** @type {Map<string, HTMLElement>} */
  #groups = new Map();
  /** The dialog or menu that lies over the rest. @type {HTMLElement | undefined} */
  #front;
  /** What had the focus before that opened. @type {Member | undefined} */
  #opener;
  /** The one that the viewer takes to have the focus. @type {Member | undefined} */
  #reported;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Viewer} viewer
   */
  constructor(canvas, viewer) {
    this.#canvas = canvas;
    this.#viewer = viewer;
    // eframe moves the focus in the middle of a frame, when the viewer cannot be told.
    for (const type of ["focusin", "focusout"]) {
      this.element.addEventListener(type, () => queueMicrotask(() => this.#reportFocus()));
    }
    this.element.addEventListener("keydown", (event) => this.#press(event));
    // The page cannot see that a field has the focus, and would take typing for its shortcuts.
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

  /** Goes to the first control. */
  enter() {
    this.#controlsIn(this.#front ?? this.element)[0]?.focus({ preventScroll: true });
  }

  /** @param {Group[]} groups */
  show(groups) {
    const focused = this.#focusedMember();
    const hadFocus = this.element.matches(":focus-within");
    const isEngaged = hadFocus || this.#canvas.matches(":focus");
    const oldFront = this.#front;
    this.#rebuild(groups);
    const front = groups.findLast(isInFront);
    this.#front = front && this.#groups.get(keyOf(front));

    if (this.#front && !oldFront) this.#opener = focused;
    if (this.#front && this.#front !== oldFront && isEngaged) {
      // The pointer's user has no need of a ring on the first control.
      const first = this.#front.querySelector("[aria-selected=true]") ?? this.#controlsIn(this.#front)[0];
      const target = this.#opener && first instanceof HTMLElement ? first : this.#front;
      target.focus({ preventScroll: true });
    } else if (hadFocus && !this.element.matches(":focus-within")) {
      const heir = this.#heirOf(oldFront && !this.#front ? this.#opener : focused);
      (heir ?? this.#front ?? this.#canvas).focus({ preventScroll: true });
    }
    this.#reportFocus();
  }

  /** @param {Group[]} groups */
  #rebuild(groups) {
    const [oldGroups, oldMembers] = [this.#groups, this.#members];
    this.#groups = new Map();
    this.#members = new Map();
    for (const group of groups) {
      const box =
        oldGroups.get(keyOf(group)) ?? make("div", { ...GROUP_ATTRIBUTES[group.kind], "aria-label": group.name });
      this.#groups.set(keyOf(group), box);
      const elements = group.members.map((counterpart) => {
        const { id, role } = counterpart;
        const key = `${id} ${role.type}`;
        const member =
          oldMembers.get(key) ??
          new Member(counterpart, (operation) => this.#viewer.send({ type: "operate", id, operation }));
        member.show(counterpart);
        this.#members.set(key, member);
        return member.element;
      });
      arrange(box, elements);
    }
    arrange(this.element, [...this.#groups.values()]);
  }

  /**
   * The control that stands for one that has been made anew.
   * @param {Member | undefined} gone
   */
  #heirOf(gone) {
    const controls = [...this.#members.values()].filter(({ control }) => control);
    return (controls.find(({ id }) => id === gone?.id) ?? controls.find(({ name }) => name === gone?.name))?.control;
  }

  /** @param {HTMLElement} box */
  #controlsIn(box) {
    return [...this.#members.values()].flatMap(({ control }) => (control && box.contains(control) ? [control] : []));
  }

  #focusedMember() {
    const { activeElement } = /** @type {ShadowRoot} */ (this.element.getRootNode());
    return [...this.#members.values()].find(({ control }) => control && control === activeElement);
  }

  #reportFocus() {
    const focused = this.#focusedMember();
    if (focused !== this.#reported) (focused ?? this.#reported)?.operate(focused ? "focus" : "blur");
    this.#reported = focused;
    const tabIndex = this.areAlwaysTabbable || focused || this.#front ? 0 : -1;
    for (const { control } of this.#members.values()) {
      if (control && control.tabIndex !== tabIndex) control.tabIndex = tabIndex;
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const box = [...this.#groups.values()].find((group) => group.contains(/** @type {Node} */ (event.target)));
    if (!box || event.isComposing) return;
    const situation = {
      member: this.#focusedMember(),
      siblings: this.#controlsIn(box),
      isInFront: box === this.#front,
      canvas: this.#canvas,
      viewer: this.#viewer,
    };
    if (handleKey(event, situation)) event.preventDefault();
    if (event.key !== "Tab") event.stopPropagation();
  }

  /**
   * Text lies between the pointer and the panel that it is in, which should still scroll.
   * @param {WheelEvent} event
   * @param {WheelEvent} copy
   */
  #scrollPanel(event, copy) {
    if (event.target instanceof HTMLTextAreaElement) return;
    if (!this.#canvas.dispatchEvent(copy)) event.preventDefault();
  }
}
