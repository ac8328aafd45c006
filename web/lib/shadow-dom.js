// The element's shadow DOM: the still (a static SVG picture), messages, and text for screen
// readers.

import { ACCESSIBILITY_CSS } from "./accessibility/style.js";
import { adoptStyle, make, parseSvg } from "./dom.js";
import { EXERCISE_CSS } from "./exercises/style.js";
import { COLOURS } from "./tables.js";

/** The size in CSS pixels of a figure that the page has not sized. */
const DEFAULT_WIDTH = 560;
const DEFAULT_HEIGHT = 420;

const CSS = `
:host {
  display: block;
  position: relative;
  box-sizing: border-box;
  contain: layout paint;
  max-width: 100%;
  border: 1px solid #8884;
  border-radius: 10px;
  break-inside: avoid;
}
:host([hidden]), [hidden] { display: none !important; }
/* Only the spacer is in the flow, so it gives the default size. It yields to the page's height or aspect ratio. */
.spacer { width: ${DEFAULT_WIDTH}px; height: ${DEFAULT_HEIGHT}px; max-height: 100%; }
.frame {
  ${COLOURS.light}
  all: initial;
  visibility: inherit;
  pointer-events: inherit;
  position: absolute;
  inset: 0;
  border-radius: inherit;
  background: var(--paper);
  color: var(--text);
  font: 13px/1.4 system-ui, sans-serif;
}
.frame.dark { ${COLOURS.dark} }
.frame.guest:focus-within::after {
  content: "";
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  border-radius: inherit;
  pointer-events: none;
}
.still, .stage, canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
.still { display: flex; }
.still svg { flex: 1; min-width: 0; min-height: 0; width: 100%; height: 100%; pointer-events: none; }
.stage[inert] { opacity: 0; }
canvas { touch-action: pan-y; }
.stage:focus-within canvas, .frame:not(.guest) canvas { touch-action: none; }
.message, .note {
  position: absolute;
  z-index: 1;
  left: 50%;
  translate: -50%;
  box-sizing: border-box;
  width: max-content;
  max-width: min(94%, 40em);
  margin: 0;
  padding: 0.6em 0.9em;
  border-radius: 8px;
  background: var(--paper);
  overflow-wrap: anywhere;
}
.message::first-letter { text-transform: uppercase; }
.message { top: 38%; border: 1px solid; color: var(--fault); font-size: 14px; box-shadow: 0 6px 24px #0003; }
.note { bottom: 6px; padding-block: 0.2em; font-size: 12px; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: pre; }
@media screen { .frame.live .still { display: none; } }
@media print { .frame:not(.data) .stage, .note { display: none; } .frame { background: none; } }
${ACCESSIBILITY_CSS}${EXERCISE_CSS}`;

export class ShadowDom {
  root = make("div", { class: "frame", role: "group", "aria-label": "Space-filling curve" });
  #still = make("div", { class: "still", role: "img", hidden: "" });
  #message = make("p", { class: "message", role: "alert", hidden: "" });
  #note = make("p", { class: "note", hidden: "" });
  #hiddenText = make("p", { class: "unseen" });
  #announcer = make("p", { class: "unseen", "aria-live": "polite" });
  #description = "";

  /** @param {HTMLElement} host */
  constructor(host) {
    const shadow = host.attachShadow({ mode: "open" });
    adoptStyle(shadow, CSS);
    this.root.append(this.#still, this.#message, this.#note, this.#hiddenText, this.#announcer);
    shadow.append(this.root, make("div", { class: "spacer" }));
  }

  /**
   * Shows a static SVG picture of `figure` at the element's size, or none if it is undefined.
   * @param {import("../wasm/wellfolded-figure.js").Figure | undefined} figure
   * @param {boolean} dark
   */
  drawStill(figure, dark) {
    const width = this.root.clientWidth || DEFAULT_WIDTH;
    const height = this.root.clientHeight || DEFAULT_HEIGHT;
    this.showSvg(figure?.still(dark, width, height));
  }

  /**
   * Sets whether a viewer is showing, which hides the still on screen.
   * @param {boolean} isLive
   */
  set isLive(isLive) {
    this.root.classList.toggle("live", isLive);
  }

  /** @param {string | undefined} svg */
  showSvg(svg) {
    this.#still.replaceChildren(...(svg ? [parseSvg(svg)] : []));
    this.#still.hidden = !svg;
  }

  /**
   * Sets the label and the description that screen readers get.
   * @param {string} label
   * @param {string} description
   * @param {string} definition
   * @param {boolean} announces Whether a new description is read out.
   */
  describe(label, description, definition, announces) {
    if (announces && description !== this.#description) this.announce(description);
    this.#description = description;
    this.#still.setAttribute("aria-label", label);
    this.root.querySelector("canvas")?.setAttribute("aria-label", `${label} Arrow keys move it; ? lists the keys.`);
    this.#hiddenText.textContent = description + definition;
  }

  /**
   * Has a screen reader read out `text`.
   * @param {string} text
   */
  announce(text) {
    this.#announcer.textContent = text;
  }

  /**
   * Shows an error message over the picture. Undefined hides it.
   * @param {string | undefined} text
   */
  set message(text) {
    Object.assign(this.#message, { textContent: text ?? "", hidden: text === undefined });
  }

  /**
   * Shows a small note at the bottom of the picture. Undefined hides it.
   * @param {string | undefined} text
   */
  set note(text) {
    Object.assign(this.#note, { textContent: text ?? "", hidden: text === undefined });
  }
}
