// Answers exercises as a reader would. The right cells come from engine.js, and not from the exercise.

import assert from "node:assert/strict";
import { Curve } from "../../dist/engine.js";

/** The name of the button for the tile with this index. */
function nameOfTile(curve, level, index) {
  const cell = `cell (${curve.point(level, index).join(", ")})`;
  const heights = curve.vertices(level, index).map(([, y]) => Number(y));
  if (heights.length !== 3) return cell;
  const isUpper = heights.filter((y) => y === Math.max(...heights)).length === 2;
  return `the ${isUpper ? "upper" : "lower"} half of ${cell}`;
}

/** Gives a wrong answer and then the right one. Returns what the exercise said to each. */
export async function solve(element) {
  const { exercise, target, settings } = await element.evaluate(async (own) => {
    await own.ready;
    own.answers = [];
    own.addEventListener("answer", ({ detail }) => own.answers.push(detail));
    return { exercise: own.getAttribute("exercise"), target: own.getAttribute("target"), settings: own.settings };
  });
  const press = (name) => {
    const button = element.getByRole("button", { name, exact: true });
    // The middle of a triangle's box lies on its edge, so a click there may hit its neighbour.
    return name.includes("half of") ? button.press("Enter") : button.click();
  };
  const said = () => element.locator(".verdict").textContent();
  const last = () => element.evaluate((own) => own.answers.at(-1));
  let wrong;
  if (exercise === "choose") {
    const right = target === "first" ? 0 : 1;
    await element
      .locator(".pair button")
      .nth(1 - right)
      .click();
    wrong = await said();
    await element.locator(".pair button").nth(right).click();
  } else if (exercise === "join") {
    wrong = await said();
    const isTriangle = (await element.getByRole("button", { name: "Turn" }).count()) === 0;
    const poses = isTriangle ? ["Mirror"] : ["Turn", "Turn", "Turn", "Mirror", "Turn", "Turn", "Turn"];
    for (const motion of [...poses, "Reverse", ...poses]) if (!(await last())?.finished) await press(motion);
  } else {
    const { curve: name, definition, dim, level } = settings;
    const curve = await Curve.load({ curve: name, definition, dim });
    const [first, end = first + 1] = target.split("..").map(Number);
    await press(nameOfTile(curve, level, first + 1));
    wrong = await said();
    assert.equal((await last()).correct, false);
    for (let index = first; index < end; index++) await press(nameOfTile(curve, level, index));
  }
  const { correct, finished } = await last();
  assert.deepEqual({ exercise, correct, finished }, { exercise, correct: true, finished: true });
  return { wrong, right: await said() };
}
