// Lets the lesson's own slider drive one of its figures.

import { Curve } from "./engine.js";

const LEVEL = 3;
const LAST_INDEX = 63;
const ORDINALS = ["first", "second", "third", "fourth"];

const slider = /** @type {HTMLInputElement} */ (document.querySelector("#position"));
const reading = /** @type {HTMLElement} */ (document.querySelector("#reading"));
const figure = /** @type {HTMLElement} */ (document.querySelector("#driven"));
const curve = await Curve.load({ curve: "hilbert", dim: 2 });

function show() {
  const index = slider.valueAsNumber;
  const digits = index.toString(4).padStart(LEVEL, "0");
  const children = [...digits].map((digit) => ORDINALS[Number(digit)]).join(" child, then its ");
  figure.setAttribute("time", String(index / LAST_INDEX));
  reading.textContent = `${index} is ${digits} in base four: the ${children}. That is the cell at (${curve.point(LEVEL, index).join(", ")}).`;
}

slider.addEventListener("input", show);
figure.addEventListener("cellselect", ({ detail }) => {
  slider.value = String(detail.index);
  show();
});
show();
