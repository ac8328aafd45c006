// Makes DOM elements, and gives shadow roots their style.

import { hasConstructedSheets } from "./support.js";

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 */
export const make = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 */
export const makeSvg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * @param {Node | string} content
 * @param {() => unknown} onClick
 * @param {Attributes} [attributes]
 */
export function button(content, onClick, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, content);
  element.addEventListener("click", onClick);
  return element;
}

/** @param {string} svg */
export const parseSvg = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

/** The sheet of each text so far, which all figures share. @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();

/**
 * Gives a shadow root its style. A constructed sheet, unlike a style element, passes a strict content
 * security policy. A browser that has none must still be able to show a message.
 * @param {ShadowRoot} root
 * @param {string} css
 */
export function adoptStyle(root, css) {
  if (!hasConstructedSheets()) return root.append(make("style", {}, css));
  const sheet = sheets.get(css) ?? new CSSStyleSheet();
  if (!sheets.has(css)) sheet.replaceSync(css);
  sheets.set(css, sheet);
  root.adoptedStyleSheets = [sheet];
  return undefined;
}
