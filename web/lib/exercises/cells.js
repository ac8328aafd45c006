// The exercises in which the reader clicks cells: the next ones of a curve, or the one with an index.

import { invalid } from "../errors.js";
import { Board, disc, line } from "./board.js";
import { readTarget } from "./task.js";

/** @typedef {import("./task.js").Task} Task */
/** @typedef {import("./task.js").Parts} Parts */

/** @param {Board} board */
const guideInWords = (board) => (board.level > 1 ? " The faint line is the level before." : "");

/**
 * The first level at which two different tiles lie in different blocks.
 * @param {Board} board
 * @param {number} one
 * @param {number} other
 */
function partingLevel(board, one, other) {
  let level = 1;
  while (board.blockOf(one, level).includes(other)) level += 1;
  return level;
}

/**
 * The target is a range such as `6..10`, without its end. The cells before it are drawn.
 * @param {Task} task
 * @returns {Parts}
 */
export function nextCells({ settings, target, judge }) {
  const board = new Board().show(settings);
  const [, from, to] = /^\s*(\d+)(?:\.\.(\d+))?\s*$/.exec(target) ?? [];
  if (!from) throw invalid(`target "${target.slice(0, 40)}" is not a range such as 6..10`);
  const [first, count] = [Number(from), board.tiles.length];
  const end = to ? Number(to) : first + 1;
  if (first < 1 || end <= first) throw invalid("at least one cell must be drawn, and at least one left to click");
  if (end > count) throw invalid(`this level has only ${count} cells, for those drawn and those to click together`);
  let wanted = first;
  const draw = (/** @type {SVGElement[]} */ ...hints) => {
    const { middles } = board;
    const path = [line("given", middles.slice(0, first)), line("own", middles.slice(first - 1, wanted))];
    board.mark(...hints, board.guide(), ...path, disc("ring", middles[0]), disc("dot", middles[wanted - 1]));
  };
  board.listen(first - 1, (picked) => {
    if (wanted === end) return;
    if (picked !== wanted) {
      const { words, shaded } = whyNotNext(board, picked, wanted);
      draw(board.areas("shaded", shaded), board.areas("missed", [picked]));
      return judge({ isCorrect: false, isFinished: false, words });
    }
    wanted += 1;
    draw();
    const isFinished = wanted === end;
    return judge({
      isCorrect: true,
      isFinished,
      words: isFinished ? "Right, that is all." : `Right. ${end - wanted} to go.`,
    });
  });
  draw();
  const question = `Click the next ${end - first === 1 ? "cell" : `${end - first} cells`} of the curve.`;
  return { question, picture: board.root, status: `It has reached ${board.nameOf(first - 1)}.${guideInWords(board)}` };
}

/**
 * @param {Board} board
 * @param {number} picked
 * @param {number} wanted
 */
function whyNotNext(board, picked, wanted) {
  if (picked < wanted) return { words: "No: the curve has been there, and it visits each cell once.", shaded: [] };
  const level = partingLevel(board, picked, wanted);
  const shaded = board.blockOf(wanted, Math.min(level, board.level - 1));
  const [start, last] = [shaded[0], shaded[shaded.length - 1]];
  if (level < board.level) {
    const reason =
      start < wanted
        ? "the curve finishes the shaded block before it leaves"
        : "as in the level before, the shaded block comes next";
    return { words: `No: ${reason}. It is the one with ${board.nameOf(last)}.`, shaded };
  }
  const steps = picked - wanted === 1 ? "one step" : `${picked - wanted} steps`;
  return {
    words: `No: that comes ${steps} later. The shaded block is a copy of level 1 that ends in ${board.nameOf(last)}.`,
    shaded,
  };
}

/**
 * The target is an index.
 * @param {Task} task
 * @returns {Parts}
 */
export function findCell({ settings, target, judge }) {
  const board = new Board().show(settings);
  const wanted = readTarget(target, [0, board.tiles.length - 1], "an index");
  const digitsOf = (/** @type {number} */ index) =>
    Array.from(
      { length: board.level },
      (_, place) => Math.floor(index / board.children ** (board.level - 1 - place)) % board.children,
    );
  const start = () => [board.guide(), disc("ring", board.middles[0])];
  let isFinished = false;
  board.listen(0, (picked) => {
    if (isFinished) return;
    isFinished = picked === wanted;
    const inBase = `the digits ${digitsOf(wanted).join(", ")} in base ${board.children}`;
    if (isFinished) {
      const path = line("own", board.middles.slice(0, wanted + 1));
      board.mark(
        board.areas("shaded", [wanted]),
        path,
        disc("ring", board.middles[0]),
        disc("dot", board.middles[wanted]),
      );
      return judge({ isCorrect: true, isFinished, words: `Right: ${wanted} has ${inBase}.` });
    }
    const level = partingLevel(board, picked, wanted);
    board.mark(
      board.areas("shaded", board.blockOf(wanted, Math.min(level, board.level - 1))),
      board.areas("missed", [picked]),
      ...start(),
    );
    const hint =
      level < board.level
        ? `Digit ${level} leads into the shaded block.`
        : "The shaded block is right, but the last digit differs.";
    return judge({
      isCorrect: false,
      isFinished,
      words: `No: that is index ${picked}. Index ${wanted} has ${inBase}. ${hint}`,
    });
  });
  board.mark(...start());
  return {
    question: `Click the cell with index ${wanted}.`,
    picture: board.root,
    status: `Index 0 is in ${board.nameOf(0)}.${guideInWords(board)}`,
  };
}
