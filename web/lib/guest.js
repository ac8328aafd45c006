// Keeps from eframe the events that belong to the host page. Left alone, it would take the wheel,
// swipes, Tab, the browser's shortcuts and dropped files.

/**
 * @param {HTMLElement} stage Around the canvas, so that it sees events first.
 * @param {HTMLCanvasElement} canvas
 * @param {{ isPage: boolean, holdsKeys: () => boolean, signal: AbortSignal }} options
 */
export function behaveAsGuest(stage, canvas, { isPage, holdsKeys, signal }) {
  /**
   * @template {keyof HTMLElementEventMap} K
   * @param {K[]} types
   * @param {(event: HTMLElementEventMap[K]) => boolean} isForHost
   */
  const withhold = (types, isForHost) => {
    for (const type of types) {
      const listener = (/** @type {HTMLElementEventMap[K]} */ event) => {
        if (isForHost(event)) event.stopPropagation();
      };
      stage.addEventListener(type, listener, { capture: true, signal });
    }
  };
  const isEngaged = () => isPage || stage.matches(":focus-within");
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

  // The touch was withheld in case it was a swipe. It was a tap, so it is played again.
  const replayTap = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    if (!isTapPending) return;
    canvas.focus({ preventScroll: true });
    for (const type of ["pointerdown", "pointerup"]) {
      canvas.dispatchEvent(
        new PointerEvent(type, { clientX, clientY, bubbles: true, composed: true, pointerType: "mouse" }),
      );
    }
  };
  stage.addEventListener("click", replayTap, { signal });

  withhold(["keydown"], (event) => {
    const isTyping = event.target !== canvas;
    const isCommand = event.ctrlKey || event.metaKey;
    const isUndoOrRedo = isCommand && /^[zy]$/i.test(event.key);
    if ((isCommand || event.altKey) && !isTyping) return !isUndoOrRedo;
    if (holdsKeys()) return false;
    if (event.key === "Escape") canvas.blur();
    return event.key === "Escape" || (event.key === "Tab" && (!isPage || event.shiftKey));
  });
}
