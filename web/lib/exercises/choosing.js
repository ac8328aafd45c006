// The exercise in which the reader chooses between a curve and the one that it is compared with.

import { button, make, parseSvg } from "../dom.js";
import { invalid } from "../errors.js";
import { withFigure } from "../modules.js";

/** The size in pixels for which each picture is drawn. */
const SIDE = 280;

/**
 * The settings of each of two compared curves alone. Throws if there is no second one.
 * @param {Record<string, string>} settings
 * @returns {Record<string, string | undefined>[]}
 */
export function twoCurves({ compare, "compare-dim": otherDim, ...own }) {
  if (!compare) throw invalid("this exercise is for two curves; compare the curve with another");
  if (own.points ?? own.values ?? own.bytes ?? own.image ?? own["compare-section"])
    throw invalid("this exercise is for two bare curves, with no data and no section of their own");
  const { dim, level } = JSON.parse(withFigure(own, (figure) => figure.settings()));
  return [own, { ...own, definition: undefined, curve: compare, dim: otherDim ?? dim, level }];
}

/**
 * The target is `first` or `second`. What the pictures would say, such as a box's runs, is told after an answer.
 * @param {import("./task.js").Task} task
 * @returns {import("./task.js").Parts}
 */
export function chooseCurve({ settings, target, isDark, judge }) {
  const curves = twoCurves(settings);
  const right = ["first", "second"].indexOf(target.trim().toLowerCase());
  if (right < 0) throw invalid(`target "${target.slice(0, 40)}" is not first or second`);
  const titles = curves.map((curve) => withFigure(curve, (figure) => figure.longTitle()));
  const choose = (/** @type {number} */ side) => {
    const isCorrect = side === right;
    buttons[right].className = "right";
    buttons[1 - right].className = isCorrect ? "" : "wrong";
    const found = curves.map((curve) => withFigure(curve, (figure) => figure.answers()));
    const facts = found.flatMap((words, own) => (words ? [`${titles[own]}: ${words}`] : []));
    judge({
      isCorrect,
      isFinished: true,
      words: [`${isCorrect ? "Right" : "No"}: it is ${titles[right]}.`, ...facts].join(" "),
    });
  };
  const buttons = curves.map((curve, side) => {
    const still = parseSvg(withFigure(curve, (figure) => figure.silentStill(isDark, SIDE)));
    still.setAttribute("aria-hidden", "true");
    const choice = button(still, () => choose(side));
    choice.append(titles[side]);
    return choice;
  });
  return { question: "Which of these is it?", picture: make("div", { class: "pair" }, ...buttons) };
}
