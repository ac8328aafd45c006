// Lets the lesson's own slider drive one of its figures.

import { Curve } from "./engine.js";

const LEVEL = 3;
const LAST_INDEX = 63;

const slider = /** @type {HTMLInputElement} */ (document.querySelector("#position"));
const reading = /** @type {HTMLElement} */ (document.querySelector("#reading"));
const figure = /** @type {HTMLElement} */ (document.querySelector("#driven"));
const curve = await Curve.load({ curve: "hilbert", dim: 2 });

function show() {
  const index = slider.valueAsNumber;
  const quarters = [...index.toString(4).padStart(LEVEL, "0")].map((digit) => Number(digit) + 1);
  figure.setAttribute("time", String(index / LAST_INDEX));
  reading.textContent = `Cell ${index} is at (${curve.point(LEVEL, index).join(", ")}): in child ${quarters.join(", then its child ")}.`;
}

slider.addEventListener("input", show);
figure.addEventListener("cellselect", ({ detail }) => {
  slider.value = String(detail.index);
  show();
});
show();
