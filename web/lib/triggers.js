// Lets text in the page control a figure. A link or a button with `data-settings` is a trigger:
// hovering over it previews those settings in the figures that it names, and clicking keeps them.

import { GIVEN } from "./settings.js";

/** @typedef {import("../wellfolded.js").SpaceFillingCurve} Figure */
/** @typedef {{ figure: Figure, before: Record<string, string>, during: Record<string, string> }} Change */

/**
 * The trigger that is being previewed, with the changes to undo when the preview ends.
 * @type {{ trigger: HTMLElement, changes: Change[] } | undefined}
 */
let preview;

export function listenToTriggers() {
  document.addEventListener("pointerover", (event) => {
    // A touch has no hover before its press, and may be the start of a scroll.
    if (event.pointerType !== "touch") previewOnly(triggerOf(event));
  });
  document.addEventListener("focusin", (event) => previewOnly(triggerOf(event)));
  for (const type of /** @type {const} */ (["pointerout", "focusout"])) {
    document.addEventListener(type, ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && preview?.trigger.contains(relatedTarget))) previewOnly(undefined);
    });
  }
  // The click is captured before a slide show can treat it as a link to another slide.
  document.addEventListener("click", keep, { capture: true });
}

/** @param {Event} event */
function triggerOf(event) {
  const elements = event.composedPath().filter((target) => target instanceof HTMLElement);
  return elements.find((element) => element.matches("[data-settings]:is([data-figure], a[href^='#'])"));
}

/**
 * Returns the figures whose ids a trigger gives in `data-figure` or `href`.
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
 * Applies a trigger's settings to its figures, and returns what is needed to undo that.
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

/**
 * Undoes the current preview, and then previews `trigger` if one is given.
 * @param {HTMLElement | undefined} trigger
 */
function previewOnly(trigger) {
  if (trigger === preview?.trigger) return;
  for (const { figure, before, during } of preview?.changes ?? []) {
    // A figure that something else has changed during the preview keeps that change.
    if (figure[GIVEN] === during) figure.settings = before;
  }
  preview = trigger && { trigger, changes: apply(trigger) };
}

/**
 * Applies a clicked trigger's settings permanently, and scrolls its first figure into view.
 * @param {MouseEvent} event
 */
function keep(event) {
  const trigger = triggerOf(event);
  if (!trigger) return;
  previewOnly(undefined);
  const [first] = apply(trigger);
  if (!first) return;
  event.preventDefault();
  // An empty preview leaves nothing to undo, and blocks a new one until the pointer has left.
  preview = { trigger, changes: [] };
  first.figure.scrollIntoView({ block: "nearest", inline: "nearest" });
}
