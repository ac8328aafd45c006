// Stops eframe from seeing the events that belong to the host page. Otherwise it would take the
// wheel, swipes, Tab, the browser's shortcuts and dropped files.

/**
 * Adds the listeners that keep the host page's events from the canvas, until `signal` aborts.
 * @param {HTMLElement} container The canvas's parent, which can capture events before the canvas sees
 *   them.
 * @param {HTMLCanvasElement} canvas
 * @param {{ isPage: boolean, holdsEscape: () => boolean, onEnter: () => void, signal: AbortSignal }} options
 */
export function behaveAsGuest(container, canvas, { isPage, holdsEscape, onEnter, signal }) {
  /**
   * Keeps events of these types from the canvas whenever `isForHost` returns true.
   * @template {keyof HTMLElementEventMap} K
   * @param {K[]} types
   * @param {(event: HTMLElementEventMap[K]) => boolean} isForHost
   */
  const withhold = (types, isForHost) => {
    for (const type of types) {
      const listener = (/** @type {HTMLElementEventMap[K]} */ event) => {
        if (event.target === canvas && isForHost(event)) event.stopPropagation();
      };
      container.addEventListener(type, listener, { capture: true, signal });
    }
  };
  const isEngaged = () => isPage || container.matches(":focus-within");
  let isPressed = false;
  let isTapPending = false;

  withhold(["wheel", "touchstart", "touchmove", "touchend"], () => !isEngaged());
  withhold(["pointerdown"], (event) => {
    isTapPending = event.pointerType !== "mouse" && !isEngaged();
    isPressed = !isTapPending;
    return isTapPending;
  });
  // A drag that began in the page and ends here must not move the focus.
  withhold(["pointerup"], () => !isPressed && !isEngaged());
  window.addEventListener("pointerup", () => (isPressed = false), { signal });

  // A touch is withheld in case it is a swipe. A click shows that it was a tap, so it is replayed.
  const replayTap = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    if (!isTapPending) return;
    canvas.focus({ preventScroll: true });
    for (const type of ["pointerdown", "pointerup"]) {
      canvas.dispatchEvent(
        new PointerEvent(type, { clientX, clientY, bubbles: true, composed: true, pointerType: "mouse" }),
      );
    }
  };
  canvas.addEventListener("click", replayTap, { signal });

  withhold(["keydown"], (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand || event.altKey) return !(isCommand && /^[zy]$/i.test(event.key));
    if (event.key === "Escape" && holdsEscape()) return false;
    if (event.key === "Escape") canvas.blur();
    if (event.key === "Enter") {
      // Otherwise Enter would also press the control that it is about to focus.
      event.preventDefault();
      onEnter();
    }
    return ["Escape", "Enter", "Tab"].includes(event.key);
  });
}
