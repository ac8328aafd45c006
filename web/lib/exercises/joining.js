// The exercise in which the reader turns one child until the curve is continuous.

import { button } from "../dom.js";
import { invalid } from "../errors.js";
import { withFigure } from "../modules.js";
import { Board, disc, line } from "./board.js";
import { readTarget } from "./task.js";

/** @typedef {import("./board.js").Point} Point */
/** @typedef {{ definition: string, gates: [Point, Point][], brokenJoins: number[], isSolvable: boolean }} Joining */

/**
 * The target is the child's number. If the curve is continuous, that child starts out turned.
 * @param {import("./task.js").Task} task
 * @returns {import("./task.js").Parts}
 */
export function joinChild({ settings, target, judge }) {
  const board = new Board().show(settings);
  const number = readTarget(target, [1, board.children], "a child");
  if (board.level < 2) throw invalid("a child can be seen to turn only from level 2");
  /** @type {(curve: object, motion: string) => Joining} */
  const moved = (curve, motion) => JSON.parse(withFigure(curve, (figure) => figure.joining(number - 1, motion)));
  const starts = ["stay", "turn", "mirror", "reverse"].map((motion) => moved(settings, motion));
  const broken = starts.find(({ brokenJoins }) => brokenJoins.length > 0);
  if (!broken?.isSolvable) throw invalid(`no turn of child ${number} alone makes this curve continuous`);
  let joining = broken;
  const move = (/** @type {string} */ name) => {
    joining = moved({ definition: joining.definition }, name.toLowerCase());
    draw(board, joining, number - 1);
    const isCorrect = joining.brokenJoins.length === 0;
    judge({
      isCorrect,
      isFinished: isCorrect,
      words: isCorrect
        ? "Right: each child now starts where the one before ends."
        : `Not yet. ${gaps(board, joining, number - 1)}`,
    });
  };
  draw(board, joining, number - 1);
  // A triangle fits its tile in only one other way.
  const names = board.tiles[0].length === 3 ? ["Mirror", "Reverse"] : ["Turn", "Mirror", "Reverse"];
  const controls = names.map((name) => button(name, () => move(name)));
  return {
    question: `Turn or mirror child ${number}, which is shaded, until the curve joins. Each child is drawn out to the corners where it starts and ends.`,
    picture: board.root,
    controls,
    status: gaps(board, joining, number - 1),
  };
}

/**
 * Says how the child at `position` runs, and which joins are broken.
 * @param {Board} board
 * @param {Joining} joining
 * @param {number} position
 */
function gaps(board, { gates, brokenJoins }, position) {
  const across = Math.sqrt(board.children);
  const middle = board.middles[(position * board.tiles.length) / board.children];
  const place = (/** @type {Point} */ point) => {
    const [column, row] = point.map((value, axis) =>
      Math.round(2 * (value * across - Math.floor(middle[axis] * across))),
    );
    return `${["bottom", "middle", "top"][row]} ${["left", "centre", "right"][column]}`;
  };
  const [entry, exit] = gates[position].map(place);
  const joins = brokenJoins.map((child) => `from child ${child + 1} to child ${child + 2}`).join(" and ");
  return `Child ${position + 1} runs from its ${entry} to its ${exit}, so the path jumps ${joins}.`;
}

/**
 * @param {Board} board
 * @param {Joining} joining
 * @param {number} position
 */
function draw(board, { definition, gates, brokenJoins }, position) {
  const { middles, children } = board.show({ definition, level: board.level });
  const size = middles.length / children;
  const paths = gates.map(([entry, exit], child) =>
    line(child === position ? "own" : "given", [entry, ...middles.slice(child * size, (child + 1) * size), exit]),
  );
  const whole = brokenJoins.length === 0;
  const [entry, exit] = gates[position];
  board.mark(
    board.areas("shaded", board.blockOf(position * size, 1)),
    ...(whole ? [line("own", middles)] : [...paths, disc("ring", entry), disc("dot", exit)]),
    ...brokenJoins.map((child) => line("gap", [gates[child][1], gates[child + 1][0]])),
  );
}
