// Text that drives a figure. A link or a button with `data-settings` is a trigger: pointing at it
// previews those settings in the figures that it names, and clicking keeps them.

import { GIVEN } from "./settings.js";

/** @typedef {import("../wellfolded.js").SpaceFillingCurve} Figure */
/** @typedef {{ figure: Figure, before: Record<string, string>, during: Record<string, string> }} Change */

/** @type {{ trigger: HTMLElement, changes: Change[] } | undefined} */
let preview;

export function listenToTriggers() {
  document.addEventListener("pointerover", (event) => {
    // A finger does not point before it presses, and may be about to scroll.
    if (event.pointerType !== "touch") previewOnly(triggerOf(event));
  });
  document.addEventListener("focusin", (event) => previewOnly(triggerOf(event)));
  for (const type of /** @type {const} */ (["pointerout", "focusout"])) {
    document.addEventListener(type, ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && preview?.trigger.contains(relatedTarget))) previewOnly(undefined);
    });
  }
  // Before a slide show takes the click for a link to another slide.
  document.addEventListener("click", keep, { capture: true });
}

/** @param {Event} event */
function triggerOf(event) {
  const elements = event.composedPath().filter((target) => target instanceof HTMLElement);
  return elements.find((element) => element.matches("[data-settings]:is([data-figure], a[href^='#'])"));
}

/**
 * @param {HTMLElement} trigger
 * @returns {Figure[]}
 */
function figuresOf(trigger) {
  const names = trigger.dataset.figure ?? trigger.getAttribute("href")?.slice(1) ?? "";
  const root = /** @type {Document | ShadowRoot} */ (trigger.getRootNode());
  return names
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((name) => {
      const figure = root.getElementById(name.replace(/^#/, ""));
      if (figure && GIVEN in figure) return [/** @type {Figure} */ (figure)];
      // Another script may have a use of its own for `data-settings` on a link.
      if (trigger.dataset.figure) console.error(`wellfolded: no space-filling-curve has the id "${name}"`, trigger);
      return [];
    });
}

/**
 * @param {HTMLElement} trigger
 * @returns {Change[]}
 */
function apply(trigger) {
  const settings = Object.fromEntries(new URLSearchParams(trigger.dataset.settings?.replace(/^#/, "")));
  return figuresOf(trigger).map((figure) => {
    const before = figure[GIVEN];
    figure.settings = { ...before, ...settings };
    return { figure, before, during: figure[GIVEN] };
  });
}

/** @param {HTMLElement | undefined} trigger */
function previewOnly(trigger) {
  if (trigger === preview?.trigger) return;
  for (const { figure, before, during } of preview?.changes ?? []) {
    // Whatever else has changed the figure meanwhile stands.
    if (figure[GIVEN] === during) figure.settings = before;
  }
  preview = trigger && { trigger, changes: apply(trigger) };
}

/** @param {MouseEvent} event */
function keep(event) {
  const trigger = triggerOf(event);
  if (!trigger) return;
  previewOnly(undefined);
  const [first] = apply(trigger);
  if (!first) return;
  event.preventDefault();
  // Nothing is left to undo, and nothing to preview until the pointer has left.
  preview = { trigger, changes: [] };
  first.figure.scrollIntoView({ block: "nearest", inline: "nearest" });
}
