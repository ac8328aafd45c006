// Keeps an input's value equal to the viewer's, without losing what the user is typing.

export class InputValue {
  /** Whether the input has typing that the viewer has not been told of. */
  hasDraft = false;
  /** Whether the viewer is told of each keystroke, rather than only when the user commits. */
  isLive = false;
  #input;
  #send;
  /** The value that the viewer last gave. */
  #known = "";
  /** Whether the viewer has stopped showing the input, so that it would ignore the typing. */
  #isSuspended = false;

  /**
   * @param {HTMLInputElement | HTMLTextAreaElement} input
   * @param {(text: string) => void} send Tells the viewer of a new value.
   */
  constructor(input, send) {
    this.#input = input;
    this.#send = send;
    input.addEventListener("input", () => {
      this.hasDraft = true;
      if (this.isLive) this.commit();
    });
    input.addEventListener("change", () => {
      // Assistive technology may set the value with no input event.
      this.hasDraft ||= !this.isLive && input.value !== this.#known;
      this.commit();
    });
    input.addEventListener("blur", () => {
      this.commit();
      this.restore();
    });
  }

  /** Sends any draft to the viewer. */
  commit() {
    if (!this.hasDraft || this.#isSuspended) return;
    this.hasDraft = false;
    this.#send(this.#input.value);
  }

  /** Discards any draft, and shows the viewer's value. */
  restore() {
    this.hasDraft = false;
    if (this.#input.value !== this.#known) this.#input.value = this.#known;
  }

  moveCaretToEnd() {
    const { length } = this.#input.value;
    this.#input.setSelectionRange(length, length);
    this.#input.scrollTop = this.#input.scrollHeight;
  }

  /** Keeps all typing as a draft until the next call of `set`. */
  suspend() {
    this.#isSuspended = true;
  }

  /**
   * Takes the viewer's value. A draft is kept, and so is a focused input's text if the value is not new.
   * @param {string} value
   */
  set(value) {
    const isNew = value !== this.#known;
    this.#known = value;
    this.#isSuspended = false;
    if (this.hasDraft && this.isLive) this.commit();
    else if (!this.hasDraft && (isNew || !this.#input.matches(":focus"))) this.restore();
  }
}
