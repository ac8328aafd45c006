// Lets text in the page control a figure. A link or a button with `data-settings` is a trigger:
// hovering over it previews those settings in the figures that it names, and clicking keeps them.
// A slider with `data-settings` puts its value in place of each `{}`.

import { CHOOSE, GIVEN } from "./settings.js";

/** @typedef {import("../wellfolded.js").SpaceFillingCurve} Figure */
/** @typedef {{ figure: Figure, before: Record<string, string>, during: Record<string, string> }} Change */

/**
 * The trigger that is being previewed, with the changes to undo when the preview ends.
 * @type {{ trigger: HTMLElement, changes: Change[] } | undefined}
 */
let preview;

const SLIDERS = "input[type=range][data-settings][data-figure]";
/** How many pixels the pointer must move from where it rests before it counts as pointing again. */
const RESTING_RADIUS = 12;
/** The last event that told where the mouse or the pen is. @type {PointerEvent | undefined} */
let pointer;
/**
 * Where the pointer was when a trigger was last clicked or focused, until it moves away. Both may
 * scroll the page, and a trigger that lands under a resting pointer must not be previewed.
 * @type {PointerEvent | undefined}
 */
let restingPointer;

export function listenToTriggers() {
  document.addEventListener("pointerover", followPointer);
  document.addEventListener("pointermove", followPointer);
  document.addEventListener("pointerout", ({ relatedTarget }) => {
    // The pointer has left the page.
    if (!relatedTarget) previewOnly(undefined);
  });
  document.addEventListener("focusin", (event) => {
    const trigger = triggerOf(event);
    if (trigger) restingPointer = pointer;
    previewOnly(trigger);
  });
  document.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && preview?.trigger.contains(relatedTarget))) previewOnly(undefined);
  });
  // The click is captured before a slide show can treat it as a link to another slide.
  document.addEventListener("click", keep, { capture: true });
  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.matches(SLIDERS))) return;
    apply(target);
    showValue(target);
  });
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLElement && GIVEN in target) followFigure(/** @type {Figure} */ (target));
  });
}

/**
 * Writes a slider's value into any `output` of its label.
 * @param {HTMLInputElement} slider
 */
function showValue(slider) {
  slider.closest("label")?.querySelector("output")?.replaceChildren(slider.value);
}

/**
 * Moves each slider that is one plain setting of a figure to that setting's value.
 * @param {Figure} figure
 */
function followFigure(figure) {
  for (const slider of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(SLIDERS))) {
    const name = /^([\w-]+)=\{\}$/.exec(slider.dataset.settings ?? "")?.[1];
    const value = name && figuresOf(slider).includes(figure) ? figure[GIVEN][name] : undefined;
    if (value === undefined || slider.matches(":active")) continue;
    slider.value = value;
    showValue(slider);
  }
}

/**
 * Previews the trigger under the pointer, unless the pointer is resting.
 * @param {PointerEvent} event
 */
function followPointer(event) {
  // A touch has no hover before its press, and may be the start of a scroll.
  if (event.pointerType === "touch") return;
  pointer = event;
  const rest = restingPointer;
  if (rest && Math.hypot(event.clientX - rest.clientX, event.clientY - rest.clientY) < RESTING_RADIUS) return;
  restingPointer = undefined;
  previewOnly(triggerOf(event));
}

/** @param {Event} event */
function triggerOf(event) {
  const elements = event.composedPath().filter((target) => target instanceof HTMLElement);
  return elements.find((element) => element.matches("[data-settings]:is([data-figure], a[href^='#']):not(input)"));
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
  let link = trigger.dataset.settings?.replace(/^#/, "") ?? "";
  if (trigger instanceof HTMLInputElement)
    link = link.replace(/\{(?:\+(\d+))?\}/g, (_, offset = 0) => String(Number(trigger.value) + Number(offset)));
  const settings = Object.fromEntries(new URLSearchParams(link));
  return figuresOf(trigger).map((figure) => {
    const before = figure[GIVEN];
    figure[CHOOSE](settings);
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
  restingPointer = pointer;
  first.figure.scrollIntoView({ block: "nearest", inline: "nearest" });
}
