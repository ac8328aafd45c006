// The card of one step in the editor of lessons.

import { fileNamedBy } from "../data-files.js";
import { button, make, parseSvg } from "../dom.js";
import { withFigure } from "../modules.js";
import { exerciseForm, tryExercise } from "./exercise-form.js";
import { checkbox, field } from "./fields.js";
import { settingsOf } from "./file.js";

/**
 * What a card can ask of the editor. Each takes the step's place in the lesson.
 * @typedef {object} Commands
 * @property {(place: number) => void} show
 * @property {(place: number) => void} retake
 * @property {(place: number, offset: number) => void} move
 * @property {(place: number) => void} remove
 * @property {() => void} onEdit
 */

/** The width and height in pixels for which a card's picture is drawn. */
const PICTURE = /** @type {const} */ ([220, 160]);

/**
 * @param {import("../protocol.js").Slide[]} steps
 * @param {number} place
 * @param {Commands} commands
 */
export function stepCard(steps, place, commands) {
  const step = steps[place];
  const name = `step ${place + 1}`;
  /** @type {(sign: string, way: string, offset: number) => HTMLElement} */
  const mover = (sign, way, offset) => {
    const attributes = { "aria-label": `Move ${name} ${way}`, title: `Move ${way}`, "data-offset": offset };
    return Object.assign(
      button(sign, () => commands.move(place, offset), attributes),
      { disabled: !steps[place + offset] },
    );
  };
  const remove = button("×", () => commands.remove(place), { "aria-label": `Remove ${name}`, title: "Remove" });
  const picture = button(pictureOf(step), () => commands.show(place), {
    class: "picture",
    "aria-label": `Show ${name} in the viewer`,
    title: "Show in the viewer",
  });
  const tools = make(
    "div",
    { class: "tools" },
    make(
      "div",
      { class: "row" },
      make("h3", {}, `Step ${place + 1}`),
      mover("↑", "up", -1),
      mover("↓", "down", 1),
      remove,
    ),
    button("Use the present view", () => commands.retake(place)),
    checkbox("With its definition", step.showsDefinition, (isOn) => ((step.showsDefinition = isOn), commands.onEdit())),
  );
  const text = make("textarea", {
    rows: 3,
    placeholder: "A few lines. **Bold**, *italic*, lists, links and $4^k$ work.",
  });
  return make(
    "li",
    { "aria-label": name },
    make("div", { class: "top" }, picture, tools),
    field("Text", text, step.text, (value) => ((step.text = value), commands.onEdit())),
    ...exerciseForm(step, text, () => (picture.replaceChildren(pictureOf(step)), commands.onEdit())),
  );
}

/** @param {import("../protocol.js").Slide} step */
function pictureOf(step) {
  const board = step.exercise?.kind === "choose" ? undefined : tryExercise(step).picture;
  board?.setAttribute("aria-hidden", "true");
  for (const tile of board?.querySelectorAll("[tabindex]") ?? []) tile.removeAttribute("tabindex");
  if (board) return board;
  const settings = settingsOf(step);
  const file = fileNamedBy(settings);
  if (file) return file;
  const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  try {
    return parseSvg(withFigure(settings, (figure) => figure.still(isDark, ...PICTURE)));
  } catch {
    // Showing the step in the viewer gives the cause.
    return "This view has a fault";
  }
}
