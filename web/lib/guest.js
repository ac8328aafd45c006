// Stops eframe from seeing the events that belong to the host page. Otherwise it would take the
// wheel, swipes, Tab, the browser's shortcuts and dropped files.

import { shareTouches } from "./touch.js";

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

  shareTouches(container, canvas, { isEngaged, signal });
  withhold(["wheel"], () => !isEngaged());
  // A drag that began in the page and ends here must not move the focus.
  withhold(["pointerup"], () => !isPressed && !isEngaged());
  canvas.addEventListener("pointerdown", () => (isPressed = true), { signal });
  window.addEventListener("pointerup", () => (isPressed = false), { signal });

  withhold(["keydown"], (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand || event.altKey) return !(isCommand && /^[zy]$/i.test(event.key));
    if (event.key === "Escape" && holdsEscape()) return false;
    if (event.key === "Escape" && !isPage) canvas.blur();
    if (event.key === "Enter") {
      // Otherwise Enter would also press the control that it is about to focus.
      event.preventDefault();
      onEnter();
    }
    return ["Escape", "Enter", "Tab"].includes(event.key);
  });
}
