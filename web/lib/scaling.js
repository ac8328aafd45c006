// Keeps a canvas sharp, and its click positions accurate, when it is displayed at a size other than
// its layout size. That happens under a CSS transform or zoom, as in slides, and under a browser's
// device emulation.

/** The smallest relative change of scale that is not ignored as a rounding error. */
const MIN_CHANGE = 0.002;
const ROUNDING_PIXELS = 1.5;

/**
 * Calls `onScale` whenever the canvas's displayed scale changes, and sizes its drawing buffer to
 * match. This must be called before eframe starts.
 * @param {HTMLCanvasElement} canvas
 * @param {{ onScale: (factor: number) => void, signal: AbortSignal }} options
 * @returns {() => void} A function that checks the scale again.
 */
export function followScale(canvas, { onScale, signal }) {
  let factor = 1;
  /** @param {"width" | "height"} dimension */
  const laidOut = (dimension) => parseFloat(getComputedStyle(canvas)[dimension]) || 0;

  const check = () => {
    const shown = canvas.getBoundingClientRect().width / laidOut("width");
    if (signal.aborted || !(shown > 0 && shown < Infinity) || Math.abs(shown / factor - 1) < MIN_CHANGE) return;
    factor = Math.abs(shown - 1) < MIN_CHANGE ? 1 : shown;
    onScale(factor);
    // The setters below replace these zeros with the right sizes.
    Object.assign(canvas, { width: 0, height: 0 });
  };

  // eframe assigns the size in device pixels that the browser reports. That is exact unless scaling
  // makes it plainly wrong, so it is kept whenever it is close to the computed size.
  for (const dimension of /** @type {const} */ (["width", "height"])) {
    Object.defineProperty(canvas, dimension, {
      get: () => Reflect.get(HTMLCanvasElement.prototype, dimension, canvas),
      set(/** @type {number} */ offered) {
        const wanted = laidOut(dimension) * factor * devicePixelRatio;
        const pixels = Math.abs(offered - wanted) < ROUNDING_PIXELS ? offered : Math.round(wanted);
        Reflect.set(HTMLCanvasElement.prototype, dimension, pixels, canvas);
      },
    });
  }

  // No event reports a new transform, so the scale is checked whenever it matters or is likely to
  // have changed.
  for (const type of ["pointermove", "pointerdown", "touchstart"]) {
    canvas.parentElement?.addEventListener(type, check, { capture: true, passive: true, signal });
  }
  for (const type of ["resize", "transitionend", "animationend"]) {
    window.addEventListener(type, () => requestAnimationFrame(check), { signal });
  }
  return check;
}
