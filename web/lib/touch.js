// Shares touches between a figure that is not engaged and the page around it. A swipe up or down
// scrolls the page. A tap, a sideways drag and two fingers go to the viewer. What a touch will be is
// not known when it begins, so it is withheld from eframe at first, and its start is replayed later.

/** How many pixels a finger must move before its direction is judged. */
const MIN_DRAG = 8;

/**
 * Adds the listeners that share touches, until `signal` aborts.
 * @param {HTMLElement} container The canvas's parent.
 * @param {HTMLCanvasElement} canvas
 * @param {{ isEngaged: () => boolean, signal: AbortSignal }} options
 */
export function shareTouches(container, canvas, { isEngaged, signal }) {
  /**
   * The latest gesture, unless it was made with a mouse or began while the figure was engaged.
   * @type {{ start: PointerEvent, owner?: "page" | "viewer" } | undefined}
   */
  let gesture;
  let isReplaying = false;

  /**
   * Listens to the events that the user makes on the canvas, before eframe does.
   * @template {keyof HTMLElementEventMap} K
   * @param {K} type
   * @param {(event: HTMLElementEventMap[K]) => void} listener
   */
  const intercept = (type, listener) =>
    container.addEventListener(type, (event) => event.target === canvas && !isReplaying && listener(event), {
      capture: true,
      passive: false,
      signal,
    });
  /** @param {Event[]} events */
  const replay = (...events) => {
    isReplaying = true;
    for (const event of events) canvas.dispatchEvent(event);
    isReplaying = false;
  };

  intercept("pointerdown", (event) => {
    if (event.isPrimary) gesture = event.pointerType === "mouse" || isEngaged() ? undefined : { start: event };
    if (gesture) event.stopPropagation();
  });
  // eframe would take the focus at this event, and the next swipe would then not scroll the page.
  intercept("pointerup", (event) => gesture && event.stopPropagation());

  for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend"])) {
    intercept(type, (event) => {
      if (!gesture) return;
      if (!gesture.owner) {
        gesture.owner = ownerOf(event, gesture.start);
        // A pointer's press makes eframe look at once for the widget under it, before it moves on.
        if (gesture.owner === "viewer") replay(mouseEvent("pointerdown", gesture.start), touchStart(event));
      }
      if (gesture.owner !== "viewer") event.stopPropagation();
    });
  }

  // A click shows that the touch was a tap.
  intercept("click", (event) => {
    if (!gesture || gesture.owner === "viewer") return;
    gesture = undefined;
    canvas.focus({ preventScroll: true });
    replay(mouseEvent("pointerdown", event), mouseEvent("pointerup", event));
  });
}

/**
 * Returns who gets a gesture, or undefined if it is too early to tell.
 * @param {TouchEvent} event
 * @param {PointerEvent} start
 */
function ownerOf({ targetTouches }, start) {
  if (targetTouches.length > 1) return "viewer";
  if (targetTouches.length === 0) return undefined;
  const across = Math.abs(targetTouches[0].clientX - start.clientX);
  const down = Math.abs(targetTouches[0].clientY - start.clientY);
  if (Math.max(across, down) < MIN_DRAG) return undefined;
  return across > down ? "viewer" : "page";
}

/**
 * Makes an event of the mouse at the place of another event.
 * @param {string} type
 * @param {MouseEvent} place
 */
function mouseEvent(type, { clientX, clientY }) {
  return new PointerEvent(type, { clientX, clientY, bubbles: true, composed: true, pointerType: "mouse" });
}

/**
 * Makes an event that starts all the touches that another event has on the canvas.
 * @param {TouchEvent} event
 */
function touchStart({ targetTouches }) {
  return new TouchEvent("touchstart", { touches: [...targetTouches], changedTouches: [...targetTouches] });
}
