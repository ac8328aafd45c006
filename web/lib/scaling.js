// Keeps a canvas sharp, and its clicks true, wherever the page shows it at another size than it is
// laid out: under a CSS transform or zoom, as slides do, and under a browser's device emulation.

/** Less than this is rounding. */
const LEAST_CHANGE = 0.002;
const ROUNDING_PIXELS = 1.5;

/**
 * Call this before eframe starts.
 * @param {HTMLCanvasElement} canvas
 * @param {{ onScale: (factor: number) => void, signal: AbortSignal }} options
 * @returns {() => void} Looks at the scale again.
 */
export function followScale(canvas, { onScale, signal }) {
  let factor = 1;
  /** @param {"width" | "height"} side */
  const laidOut = (side) => parseFloat(getComputedStyle(canvas)[side]) || 0;

  const check = () => {
    const shown = canvas.getBoundingClientRect().width / laidOut("width");
    if (signal.aborted || !(shown > 0 && shown < Infinity) || Math.abs(shown / factor - 1) < LEAST_CHANGE) return;
    factor = Math.abs(shown - 1) < LEAST_CHANGE ? 1 : shown;
    onScale(factor);
    // The setters below find the sizes.
    Object.assign(canvas, { width: 0, height: 0 });
  };

  // eframe offers the device pixels that the browser reports. Those are exact where they are right at all.
  for (const side of /** @type {const} */ (["width", "height"])) {
    Object.defineProperty(canvas, side, {
      get: () => Reflect.get(HTMLCanvasElement.prototype, side, canvas),
      set(/** @type {number} */ offered) {
        const wanted = laidOut(side) * factor * devicePixelRatio;
        const pixels = Math.abs(offered - wanted) < ROUNDING_PIXELS ? offered : Math.round(wanted);
        Reflect.set(HTMLCanvasElement.prototype, side, pixels, canvas);
      },
    });
  }

  // No event tells of a new transform, so it is looked for wherever it matters or is likely.
  for (const type of ["pointermove", "pointerdown", "touchstart"]) {
    canvas.parentElement?.addEventListener(type, check, { capture: true, passive: true, signal });
  }
  for (const type of ["resize", "transitionend", "animationend"]) {
    window.addEventListener(type, () => requestAnimationFrame(check), { signal });
  }
  return check;
}
