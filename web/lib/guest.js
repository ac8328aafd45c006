// Keeps from eframe the events that belong to the host page. Left alone, it would take the wheel,
// swipes, Tab, the browser's shortcuts and dropped files.

/**
 * @param {HTMLElement} stage Around the canvas, so that it sees events first.
 * @param {HTMLCanvasElement} canvas
 * @param {{ isPage: boolean, holdsEscape: () => boolean, onEnter: () => void, signal: AbortSignal }} options
 */
export function behaveAsGuest(stage, canvas, { isPage, holdsEscape, onEnter, signal }) {
  /**
   * @template {keyof HTMLElementEventMap} K
   * @param {K[]} types
   * @param {(event: HTMLElementEventMap[K]) => boolean} isForHost
   */
  const withhold = (types, isForHost) => {
    for (const type of types) {
      const listener = (/** @type {HTMLElementEventMap[K]} */ event) => {
        if (event.target === canvas && isForHost(event)) event.stopPropagation();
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
  canvas.addEventListener("click", replayTap, { signal });

  withhold(["keydown"], (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand || event.altKey) return !(isCommand && /^[zy]$/i.test(event.key));
    if (event.key === "Escape" && holdsEscape()) return false;
    if (event.key === "Escape") canvas.blur();
    if (event.key === "Enter") {
      // Or it would press the control that it has just focused.
      event.preventDefault();
      onEnter();
    }
    return ["Escape", "Enter", "Tab"].includes(event.key);
  });
}
