// The panel beside the viewer in which a teacher makes a lesson of its views.

import { adoptStyle, button, make } from "../dom.js";
import { messageOf } from "../errors.js";
import { chooseFile, download } from "../files.js";
import { loadFigures } from "../modules.js";
import { GIVEN, LESSONS } from "../settings.js";
import { toQuery } from "../snippets.js";
import { store, stored } from "../storage.js";
import { Draft, emptyLesson } from "./draft.js";
import { tryExercise } from "./exercise-form.js";
import { checkbox, field } from "./fields.js";
import { dataOf, readLesson, rendered, settingsOf, writeLesson } from "./file.js";
import { stepCard } from "./step-card.js";
import { EDITOR_CSS, EDITOR_HEIGHT, EDITOR_WIDTH, IS_WIDE } from "./style.js";

/** @typedef {import("../protocol.js").Lesson} Lesson */
/** @typedef {import("../../wellfolded.js").SpaceFillingCurve} Figure */
/**
 * What an element and its page's editor share.
 * @typedef {{ files: import("../data-files.js").DataFiles, edit: ((source?: Lesson | File) => void) | undefined }} Hooks
 */

/** The key under which a tab remembers that its editor is open. */
const IS_OPEN = "lesson-editor";

/** @param {Figure} figure */
const hooksOf = (figure) => /** @type {Hooks} */ (figure[LESSONS]);

/** Gives the page's element an editor of lessons, which is made when it is first asked for. */
export function offerLessons() {
  if (window.parent !== window) return;
  const figure = /** @type {Figure} */ (document.querySelector("space-filling-curve"));
  /** @type {Editor | undefined} */
  let editor;
  const edit = async (/** @type {Lesson | File | undefined} */ source) => {
    await loadFigures();
    await (editor ??= new Editor(figure)).open(source);
  };
  hooksOf(figure).edit = edit;
  if (stored(IS_OPEN)) void edit(undefined);
}

class Editor {
  #figure;
  #files;
  #draft = new Draft();
  #panel = make("aside", { "aria-label": "Your lesson" });
  #body = make("div", { class: "body" });
  #message = make("p", { role: "status" });
  #dataChoice = make("p");
  #undo = button("Undo", () => this.#change(() => this.#draft.undo()));
  #preview = make("dialog", { "aria-label": "Preview of the lesson" });
  #isWide = matchMedia(IS_WIDE);
  /** Whether the teacher has chosen to put their data in the file. */
  #includesData = false;

  /** @param {Figure} figure */
  constructor(figure) {
    this.#figure = figure;
    this.#files = hooksOf(figure).files;
    const head = make(
      "div",
      { class: "row" },
      make("h2", {}, "Your lesson"),
      this.#undo,
      button("New", () => this.#replace(emptyLesson())),
      button("Open", () => this.#attempt(() => this.#openChosen())),
      button("×", () => this.#setOpen(false), { "aria-label": "Close the lesson", title: "Close" }),
    );
    const actions = make(
      "div",
      { class: "row" },
      button("Add this view", () => this.#addStep(), { class: "primary" }),
      button("Preview", () => this.#attempt(() => this.#showPreview())),
      button("Save", () => this.#attempt(() => this.#save())),
    );
    this.#panel.append(head, this.#body, make("div", { class: "foot" }, this.#message, this.#dataChoice, actions));
    const host = document.body.appendChild(make("div"));
    adoptStyle(host.attachShadow({ mode: "open" }), EDITOR_CSS);
    host.shadowRoot?.append(this.#panel, this.#preview);
    this.#isWide.addEventListener("change", () => this.#setOpen(!this.#panel.hidden));
    this.#preview.addEventListener("close", () => this.#preview.replaceChildren());
    window.addEventListener("popstate", () => this.#preview.close());
    this.#panel.addEventListener("dragover", (event) => event.preventDefault());
    this.#panel.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void this.open(file);
    });
    this.#render();
  }

  /** @param {Lesson | File} [source] A tour or a saved lesson, which takes the place of the draft. */
  async open(source) {
    this.#setOpen(true);
    if (!source) return;
    await this.#attempt(async () => {
      this.#replace(source instanceof File ? await readLesson(source, this.#files) : source);
      if (this.#draft.lesson.steps.length > 0) this.#commands.show(0);
    });
  }

  async #openChosen() {
    const file = await chooseFile();
    if (file) await this.open(file);
  }

  /** @param {boolean} isOpen */
  #setOpen(isOpen) {
    this.#panel.hidden = !isOpen;
    store(IS_OPEN, isOpen ? "yes" : "");
    this.#figure.style.width = isOpen && this.#isWide.matches ? `calc(100% - ${EDITOR_WIDTH})` : "";
    this.#figure.style.height = isOpen && !this.#isWide.matches ? `calc(100% - ${EDITOR_HEIGHT})` : "";
  }

  /** @type {import("./step-card.js").Commands} */
  #commands = {
    show: (place) => (this.#figure.settings = settingsOf(this.#draft.lesson.steps[place])),
    retake: (place) => this.#changeUndoably(({ steps }) => (steps[place].settings = this.#presentView())),
    remove: (place) => this.#changeUndoably(({ steps }) => steps.splice(place, 1)),
    move: (place, offset) => {
      this.#changeUndoably(({ steps }) => steps.splice(place + offset, 0, ...steps.splice(place, 1)));
      this.#focusIn(place + offset, `[data-offset="${offset}"]:enabled`);
    },
    onEdit: () => this.#keep(),
  };

  /** The viewer's settings, with the curve, dimension and level that it has chosen by default. */
  #presentView() {
    return toQuery({ ...this.#figure[GIVEN], ...this.#figure.settings });
  }

  #addStep() {
    void this.#attempt(async () => {
      const step = { settings: this.#presentView(), text: "", showsDefinition: false, exercise: null };
      this.#changeUndoably(({ steps }) => steps.push(step));
      this.#focusIn(this.#draft.lesson.steps.length - 1, "textarea");
    });
  }

  /**
   * @param {number} place
   * @param {string} selector
   */
  #focusIn(place, selector) {
    const card = this.#body.querySelectorAll("li")[place];
    /** @type {HTMLElement} */ (card.querySelector(selector) ?? card.querySelector("textarea")).focus({
      preventScroll: true,
    });
    card.scrollIntoView({ block: "nearest" });
  }

  /** @param {Lesson} lesson */
  #replace(lesson) {
    const hadSteps = this.#draft.lesson.steps.length > 0;
    this.#includesData = false;
    this.#changeUndoably(() => (this.#draft.lesson = lesson));
    if (hadSteps) this.#say("Undo brings back the lesson before.");
  }

  /** @param {(lesson: Lesson) => unknown} edit */
  #changeUndoably(edit) {
    this.#draft.remember();
    this.#change(edit);
  }

  /** @param {(lesson: Lesson) => unknown} edit */
  #change(edit) {
    edit(this.#draft.lesson);
    this.#render();
    this.#keep();
  }

  #keep() {
    this.#draft.keep();
    this.#say(this.#draft.isUnkept ? "This browser keeps no draft, so save before you leave." : "", "fault");
  }

  #render() {
    const { lesson } = this.#draft;
    const title = field("Title", make("input"), lesson.title, (text) => ((lesson.title = text), this.#keep()));
    const cards = lesson.steps.map((_, place) => stepCard(lesson.steps, place, this.#commands));
    const advice =
      "Set up a picture in the viewer, and press “Add this view”. Then write a few lines, or make it an exercise. Any tour under Learn can be a start too.";
    this.#body.replaceChildren(
      title,
      cards.length > 0 ? make("ol", {}, ...cards) : make("p", { class: "hint" }, advice),
    );
    this.#undo.disabled = this.#draft.earlier.length === 0;
    const data = dataOf(lesson);
    const choice = checkbox(
      `Put my data in the file: ${data.join(", ")}`,
      this.#includesData,
      (isOn) => (this.#includesData = isOn),
    );
    this.#dataChoice.replaceChildren(...(data.length > 0 ? [choice] : []));
  }

  /**
   * @param {string} text
   * @param {"hint" | "fault"} [className]
   */
  #say(text, className = "hint") {
    Object.assign(this.#message, { textContent: text, className });
  }

  /** @param {() => Promise<void>} work */
  async #attempt(work) {
    await work().catch((error) => this.#say(`${messageOf(error)}.`, "fault"));
  }

  /** Returns the lesson as it is to be shown. Throws if it has no step, or a faulty exercise. */
  #finished() {
    const { lesson } = this.#draft;
    if (lesson.steps.length === 0) throw new Error("add a view first");
    for (const [place, step] of lesson.steps.entries()) {
      const { fault } = tryExercise(step);
      if (!fault) continue;
      this.#focusIn(place, "select");
      throw new Error(`step ${place + 1}: ${fault}`);
    }
    return { ...lesson, title: lesson.title.trim() || "A lesson on space-filling curves" };
  }

  async #showPreview() {
    const lesson = this.#finished();
    const main = make("main");
    // The worker has escaped all that the teacher wrote.
    main.innerHTML = (await rendered(JSON.stringify(lesson), this.#files, this.#includesData)).body;
    this.#preview.replaceChildren(
      button("Back to the editor", () => this.#preview.close(), { class: "primary" }),
      main,
    );
    this.#preview.showModal();
    for (const figure of main.querySelectorAll("space-filling-curve")) hooksOf(figure).files.share(this.#files);
  }

  async #save() {
    const lesson = this.#finished();
    const { blob, name } = await writeLesson(lesson, this.#files, this.#includesData);
    download(blob, name);
    const data = dataOf(lesson).length === 0 ? "" : ` Your data is ${this.#includesData ? "" : "not "}in it.`;
    this.#say(`Saved ${name}. It works offline, and opens here again.${data}`);
  }
}
