// Opens what a user drops on a figure, pastes into it or picks from its dialog.

import { messageOf } from "./errors.js";
import { isLesson, readSettingsFrom } from "./files.js";
import { loadFigures } from "./modules.js";

/**
 * @typedef {object} Host What the opener needs of its element.
 * @property {() => import("./protocol.js").Control[]} controls
 * @property {() => ((file: File) => unknown) | undefined} editLesson The lesson editor, if the page has one.
 * @property {(settings: Record<string, string> | undefined) => void} onRead Takes a file's settings, or undefined for data.
 * @property {() => import("./viewer-controller.js").ViewerController} viewer
 */

export class FileOpener {
  #files;
  #host;

  /**
   * @param {import("./data-files.js").DataFiles} files
   * @param {Host} host
   */
  constructor(files, host) {
    this.#files = files;
    this.#host = host;
  }

  /** @param {HTMLElement} root */
  listenTo(root) {
    for (const type of /** @type {const} */ (["dragover", "drop"])) {
      root.addEventListener(type, (event) => this.#onDrag(event), { capture: true });
    }
    root.addEventListener("paste", (event) => this.onPaste(event), { capture: true });
  }

  /**
   * Opens pasted text of several lines as a file, if the `data` control is on.
   * @param {ClipboardEvent} event
   */
  onPaste(event) {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (isTyping || !this.#host.controls().includes("data") || !/[\r\n]./.test(text)) return;
    event.preventDefault();
    void this.open(this.#files.fileOfPaste(text));
  }

  /** @param {DragEvent} event */
  #onDrag(event) {
    // eframe would swallow any drop, wanted or not.
    event.stopPropagation();
    const takesFiles = this.#host.controls().some((control) => control === "editor" || control === "data");
    if (!takesFiles || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") void this.open(event.dataTransfer.files[0]);
  }

  /**
   * Applies the settings or the definition in a file, or else offers it to the viewer as data.
   * @param {File} file
   */
  async open(file) {
    const viewer = this.#host.viewer();
    try {
      if (await isLesson(file)) {
        const edit = this.#host.editLesson();
        return edit ? edit(file) : viewer.notify(`${file.name} is a lesson; open it in the full viewer`);
      }
      const found = await readSettingsFrom(file);
      this.#files.add(file);
      this.#host.onRead(found?.settings);
      // New settings clear the viewer's notice, so they must reach it before the word on the file.
      await loadFigures();
      viewer.offerFile(file.name, found?.takenFor);
    } catch (error) {
      viewer.notify(messageOf(error));
    }
  }
}
