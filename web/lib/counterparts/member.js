// One counterpart in the DOM.

import { MAKERS, setAttribute } from "./roles.js";

export class Member {
  name = "";
  /** The counterpart as it was last shown, as JSON. */
  #shown = "";
  #update;

  /**
   * @param {import("../protocol.js").Counterpart} counterpart
   * @param {import("./roles.js").Operate} operate
   */
  constructor({ id, role }, operate) {
    const { element, control, update } = MAKERS[role.type](operate);
    this.id = id;
    this.type = role.type;
    this.operate = operate;
    this.element = element;
    /** What takes the focus, if anything does. */
    this.control = control;
    this.#update = /** @type {(role: import("../protocol.js").Role, name: string) => void} */ (update);
  }

  /** @param {import("../protocol.js").Counterpart} counterpart */
  show(counterpart) {
    const { name, description, bounds, role } = counterpart;
    const shown = JSON.stringify(counterpart);
    // A field is told even of a value that it knows, in case the viewer has refused what was typed.
    if (shown === this.#shown && role.type !== "field") return;
    this.#shown = shown;
    this.name = name;
    this.#place(bounds, "visible" in role ? role.visible : undefined);
    if (this.control) setAttribute(this.control, "aria-label", name);
    setAttribute(this.control ?? this.element, "aria-description", description);
    this.#update(role, name);
  }

  /** Puts back the viewer's text, in a field that has not handed in its own. */
  discardTyping() {
    const { role } = JSON.parse(this.#shown);
    if (role.type === "field" && this.control instanceof HTMLInputElement) this.control.value = role.text;
  }

  /**
   * @param {number[]} bounds
   * @param {number[] | undefined} visible Given for those that show, or that the pointer can reach.
   */
  #place([left, top, right, bottom], visible) {
    const { style } = this.element;
    style.width = `${right - left}px`;
    style.height = `${bottom - top}px`;
    if (visible) {
      const cuts = [visible[1] - top, right - visible[2], bottom - visible[3], visible[0] - left];
      style.clipPath = `inset(${cuts.map((cut) => `${cut}px`).join(" ")})`;
    }
    // One that is scrolled out of sight stays within the figure, or the page would scroll to it.
    style.left = visible ? `${left}px` : `clamp(0px, ${left}px, 100% - ${style.width})`;
    style.top = visible ? `${top}px` : `clamp(0px, ${top}px, 100% - ${style.height})`;
  }
}
