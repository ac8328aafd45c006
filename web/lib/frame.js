// The element's shadow DOM: the still picture, messages, and the words for screen readers.

import { COUNTERPARTS_CSS } from "./counterparts/style.js";
import { hasConstructedSheets } from "./support.js";
import { COLOURS } from "./tables.js";

/** The size of a figure that has none yet. */
const USUAL_WIDTH = 560;
const USUAL_HEIGHT = 420;

const CSS = `
:host {
  display: block;
  position: relative;
  box-sizing: border-box;
  /* Its size never depends on the canvas, whose size follows it. */
  contain: size layout paint;
  contain-intrinsic-size: ${USUAL_WIDTH}px ${USUAL_HEIGHT}px;
  max-width: 100%;
  border: 1px solid #8884;
  border-radius: 10px;
  break-inside: avoid;
}
:host([hidden]), [hidden] { display: none !important; }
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
@media screen { .frame:has(.stage:not([inert])) .still { display: none; } }
@media print { .frame:not(.data) .stage, .note { display: none; } .frame { background: none; } }
${COUNTERPARTS_CSS}`;

const sheet = hasConstructedSheets() ? new CSSStyleSheet() : undefined;
sheet?.replaceSync(CSS);

/**
 * @param {string} tag
 * @param {string} className
 * @param {Record<string, string>} [attributes]
 */
function make(tag, className, attributes = {}) {
  const element = Object.assign(document.createElement(tag), { className });
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

export class Frame {
  root = make("div", "frame", { role: "group", "aria-label": "Space-filling curve" });
  #still = make("div", "still", { role: "img", hidden: "" });
  #message = make("p", "message", { role: "alert", hidden: "" });
  #note = make("p", "note", { hidden: "" });
  #words = make("p", "unseen");
  #announcer = make("p", "unseen", { "aria-live": "polite" });
  #description = "";

  /** @param {HTMLElement} host */
  constructor(host) {
    const shadow = host.attachShadow({ mode: "open" });
    // A constructed sheet, unlike a style element, passes a strict security policy.
    if (sheet) shadow.adoptedStyleSheets = [sheet];
    // A browser with none still has a message to show.
    else shadow.append(Object.assign(document.createElement("style"), { textContent: CSS }));
    this.root.append(this.#still, this.#message, this.#note, this.#words, this.#announcer);
    shadow.append(this.root);
  }

  /**
   * @param {import("../wasm/wellfolded-figure.js").Figure | undefined} figure
   * @param {boolean} dark
   */
  drawStill(figure, dark) {
    const width = this.root.clientWidth || USUAL_WIDTH;
    const height = this.root.clientHeight || USUAL_HEIGHT;
    this.showSvg(figure?.still(dark, width, height));
  }

  /** @param {string | undefined} svg */
  showSvg(svg) {
    this.#still.replaceChildren(
      ...(svg ? [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement] : []),
    );
    this.#still.hidden = !svg;
  }

  /**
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
    this.#words.textContent = description + definition;
  }

  /** @param {string} text */
  announce(text) {
    this.#announcer.textContent = text;
  }

  /** @param {string | undefined} text */
  set message(text) {
    Object.assign(this.#message, { textContent: text ?? "", hidden: text === undefined });
  }

  /** @param {string | undefined} text */
  set note(text) {
    Object.assign(this.#note, { textContent: text ?? "", hidden: text === undefined });
  }
}
