// The part of a step's card that makes the step an exercise.

import { make } from "../dom.js";
import { messageOf } from "../errors.js";
import { twoCurves } from "../exercises/choosing.js";
import { CURVE_SETTINGS, partsOf } from "../exercises/exercise.js";
import { withFigure } from "../modules.js";
import { field, menu } from "./fields.js";
import { settingsOf } from "./file.js";

/** @typedef {import("../protocol.js").Slide} Slide */
/** @typedef {import("../protocol.js").Exercise} Exercise */

const KINDS = {
  "": "None",
  next: "Click the next cells",
  find: "Find the cell of an index",
  join: "Turn a child until it joins",
  choose: "Choose between two curves",
};
const FIRST_TARGETS = { next: "5..9", find: "6", join: "2", choose: "first" };
/** The first level whose children have a shape. */
const FIRST_LEVEL = 2;
/** The deepest level that a new exercise takes from its view, since cells must be large enough to click. */
const DEEPEST_KEPT_LEVEL = 4;

/**
 * Returns a step's exercise with the question that it would ask by itself, or why it cannot be asked.
 * @param {Slide} step
 * @returns {{ question?: string, picture?: Element, fault?: string }}
 */
export function tryExercise(step) {
  if (!step.exercise) return {};
  const { kind, target, level, question } = step.exercise;
  const all = settingsOf(step);
  const own = Object.entries(all).filter(([name]) => kind === "choose" || CURVE_SETTINGS.includes(name));
  const settings = Object.fromEntries(level === null ? own : [...own, ["level", String(level)]]);
  try {
    const parts = partsOf(kind, { settings, target, isDark: false, judge() {} });
    const isUnasked = kind === "choose" && !question.trim() && !step.text.includes("?");
    return isUnasked ? { fault: "write the question to choose by" } : parts;
  } catch (error) {
    const advice = kind === "choose" && !all.compare ? ", and press “Use the present view”" : "";
    return { fault: messageOf(error) + advice };
  }
}

/**
 * Gives a new exercise the level of its step's view, unless it cannot be asked there.
 * @param {Slide} step
 */
function keepLevelIfItSuits(step) {
  const level = Number(settingsOf(step).level);
  if (!step.exercise?.level || !(level > FIRST_LEVEL && level <= DEEPEST_KEPT_LEVEL)) return;
  const exercise = { ...step.exercise, level };
  if (!tryExercise({ ...step, exercise }).fault) step.exercise = exercise;
}

/**
 * @param {Slide} step
 * @param {HTMLElement} text The field of the step's text, which may hold the question.
 * @param {() => void} onChange
 */
export function exerciseForm(step, text, onChange) {
  const details = make("div", { class: "details" });
  const remark = make("p", { role: "status" });
  const check = () => {
    const { question, fault } = tryExercise(step);
    remark.textContent = fault ?? (question && !step.exercise?.question ? `It asks: ${question}` : "");
    remark.className = fault ? "fault" : "hint";
  };
  const changed = () => {
    check();
    onChange();
  };
  const fill = () => details.replaceChildren(...(step.exercise ? fieldsOf(step, step.exercise, changed) : []));
  const choose = (/** @type {string} */ value) => {
    const kind = /** @type {Exercise["kind"] | ""} */ (value);
    const { question = "", explanation = "" } = step.exercise ?? {};
    step.exercise = kind
      ? { kind, target: FIRST_TARGETS[kind], level: kind === "choose" ? null : FIRST_LEVEL, question, explanation }
      : null;
    keepLevelIfItSuits(step);
    fill();
    changed();
    remark.scrollIntoView({ block: "nearest" });
  };
  text.addEventListener("change", check);
  fill();
  check();
  return [field("Exercise", menu(KINDS), step.exercise?.kind ?? "", choose), details, remark];
}

/**
 * @param {Slide} step
 * @param {Exercise} exercise
 * @param {() => void} changed
 */
function fieldsOf(step, exercise, changed) {
  /** @type {(label: string, value: unknown, set: (value: number) => void) => HTMLElement} */
  const count = (label, value, set) =>
    field(
      label,
      make("input", { type: "number", min: 0 }),
      String(value ?? ""),
      (text) => (set(Math.max(0, Math.floor(Number(text)))), changed()),
    );
  /** @type {(label: string, name: "question" | "explanation") => HTMLElement} */
  const words = (label, name) =>
    field(
      label,
      make("textarea", {
        rows: 2,
        placeholder: exercise.kind === "choose" && name === "question" ? "" : "Optional, and plain text",
      }),
      exercise[name],
      (text) => ((exercise[name] = text), changed()),
    );
  const texts = [words("Question", "question"), words("Explanation, shown at the end", "explanation")];
  if (exercise.kind === "choose") {
    const pick = (/** @type {string} */ side) => ((exercise.target = side), changed());
    return [texts[0], field("Right answer", menu(titlesOf(step)), exercise.target, pick), texts[1]];
  }
  const level = count("Level", exercise.level, (value) => (exercise.level = value));
  if (exercise.kind !== "next")
    return [
      level,
      count(exercise.kind === "find" ? "Index" : "Child", exercise.target, (value) => (exercise.target = `${value}`)),
      ...texts,
    ];
  const [first, end = first + 1] = exercise.target.split("..").map(Number);
  const range = { first, length: end - first };
  const set = (/** @type {Partial<typeof range>} */ change) => {
    Object.assign(range, change);
    exercise.target = `${range.first}..${range.first + range.length}`;
  };
  return [
    level,
    count("Cells drawn", first, (value) => set({ first: value })),
    count("Cells to click", range.length, (length) => set({ length })),
    ...texts,
  ];
}

/** @param {Slide} step */
function titlesOf(step) {
  try {
    const [first, second] = twoCurves(settingsOf(step)).map((curve) =>
      withFigure(curve, (figure) => figure.longTitle()),
    );
    return { first, second };
  } catch {
    // The form's remark says what the view lacks.
    return { first: "The first curve", second: "The second curve" };
  }
}
