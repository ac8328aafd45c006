// The DOM element that stands for one of the viewer's widgets.

import { FACTORIES, setAttribute } from "./roles.js";

export class AccessibleElement {
  name = "";
  /** The accessible node that was last shown, as JSON, for skipping updates that change nothing. */
  #shown = "";
  #update;

  /**
   * @param {import("../protocol.js").AccessibleNode} node
   * @param {import("./roles.js").Operate} operate
   */
  constructor({ id, role }, operate) {
    const { element, control, update } = FACTORIES[role.type](operate);
    this.id = id;
    this.type = role.type;
    this.operate = operate;
    this.element = element;
    /** The DOM element that takes the focus, or undefined if the widget cannot be focused. */
    this.control = control;
    this.#update = /** @type {(role: import("../protocol.js").Role, name: string) => void} */ (update);
  }

  /**
   * Updates the element's position, label and state to match an accessible node.
   * @param {import("../protocol.js").AccessibleNode} node
   */
  show(node) {
    const { name, description, bounds, role } = node;
    const shown = JSON.stringify(node);
    // A field is updated even if its node is unchanged, in case the viewer has refused what was
    // typed.
    if (shown === this.#shown && role.type !== "field") return;
    this.#shown = shown;
    this.name = name;
    this.#place(bounds, "visible" in role ? role.visible : undefined);
    if (this.control) setAttribute(this.control, "aria-label", name);
    setAttribute(this.control ?? this.element, "aria-description", description);
    this.#update(role, name);
  }

  /** Restores the viewer's text in a text field, discarding any typing that was not committed. */
  discardTyping() {
    const { role } = JSON.parse(this.#shown);
    if (role.type === "field" && this.control instanceof HTMLInputElement) this.control.value = role.text;
  }

  /**
   * Positions the element over the rectangle in which the canvas paints its widget.
   * @param {number[]} bounds
   * @param {number[] | undefined} visible The rectangle to clip to. It is given only for elements
   *   that can be seen or clicked.
   */
  #place([left, top, right, bottom], visible) {
    const { style } = this.element;
    style.width = `${right - left}px`;
    style.height = `${bottom - top}px`;
    if (visible) {
      const insets = [visible[1] - top, right - visible[2], bottom - visible[3], visible[0] - left];
      style.clipPath = `inset(${insets.map((inset) => `${inset}px`).join(" ")})`;
    }
    // An element that is scrolled out of sight is kept within the figure, or the page would scroll
    // to it.
    style.left = visible ? `${left}px` : `clamp(0px, ${left}px, 100% - ${style.width})`;
    style.top = visible ? `${top}px` : `clamp(0px, ${top}px, 100% - ${style.height})`;
  }
}
