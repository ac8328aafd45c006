// The DOM element that stands for one of the viewer's widgets.

import { setAttribute } from "./dom.js";
import { FACTORIES } from "./roles.js";

export class AccessibleElement {
  name = "";
  /** The accessible node that was last shown, as JSON, for skipping updates that change nothing. */
  #shown = "";
  #update;

  /**
   * @param {import("../protocol.js").AccessibleNode} node
   * @param {(message: import("../protocol.js").Message) => void} send
   */
  constructor({ id, role }, send) {
    /** @type {import("./roles.js").Operate} */
    this.operate = (operation) => send({ type: "operate", id: this.id, operation });
    const { element, control, value, update } = FACTORIES[role.type](this.operate);
    this.id = id;
    this.type = role.type;
    this.element = element;
    /** The DOM element that takes the focus, or undefined if the widget cannot be focused. */
    this.control = control;
    /** The control's text, or undefined if it cannot be typed in. */
    this.value = value;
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
    this.id = node.id;
    this.name = name;
    this.element.classList.remove("withdrawn");
    this.#place(bounds, "visible" in role ? role.visible : undefined);
    if (this.control) setAttribute(this.control, "aria-label", name);
    setAttribute(this.control ?? this.element, "aria-description", description);
    this.#update(role, name);
  }

  /** Hides an input whose widget is gone. It still takes typing, in case the widget comes back. */
  withdraw() {
    this.#shown = "";
    this.element.classList.add("withdrawn");
    this.value?.suspend();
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
