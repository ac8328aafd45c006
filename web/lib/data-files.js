// Finds the file that a figure's settings name: one that the user has opened, or one at a URL.

import { DownloadError, fromBase64 } from "./loading.js";
import { store, stored } from "./storage.js";

const MAX_BYTES = 256 * 2 ** 20;
const SAMPLE = "sample:";
const PASTE_NAME = /^pasted(-\d+)?\.txt$/;
/** The most characters of a paste that outlive a reload. A browser stores only a few million for a page. */
const MAX_STORED_PASTE = 500_000;

/**
 * Returns the name or URL of the data file that the settings use, if any.
 * @param {import("./tables.js").Settings} settings
 * @returns {string | undefined}
 */
export function fileNamedBy({ points, values, bytes, image }) {
  return (points ?? values ?? bytes ?? image)?.toString();
}

/**
 * Throws if a file of `size` bytes is past the limit.
 * @param {string} name
 * @param {number} size
 */
export function checkSize(name, size) {
  if (size > MAX_BYTES) throw new Error(`${name} is past the limit of 256 MiB`);
}

/**
 * The files that are packed into a page, each with a function that unpacks it.
 * @param {Document} page
 * @returns {Map<string, () => File>}
 */
export function packedFiles(page) {
  const scripts = [...page.querySelectorAll("script[data-wellfolded-file]")];
  return new Map(
    scripts.map((script) => {
      const name = script.getAttribute("data-wellfolded-file") ?? "";
      return [name, () => new File([fromBase64(script.textContent ?? "")], name)];
    }),
  );
}

export class DataFiles {
  /**
   * The files that the user has opened, by name. They are read only when a worker needs them.
   * @type {Map<string, Blob>}
   */
  #opened = new Map();
  /** A cache of the last file that was fetched. @type {{ name: string, blob: Blob } | undefined} */
  #fetched;
  /**
   * The URLs that the page's author gave. Only these may be fetched from other origins.
   * @type {Set<string>}
   */
  #trusted = new Set();
  /** @type {File | undefined} */
  #provided;
  #pastes = 0;

  /**
   * Remembers a file that the user has opened, so that settings can name it. Throws if it is too
   * large.
   * @param {File} file
   */
  add(file) {
    checkSize(file.name, file.size);
    this.#opened.set(file.name, file);
  }

  /**
   * Remembers a file that a program has made. It replaces the one before, so that a loop does not fill the memory.
   * @param {File} file
   */
  provide(file) {
    this.#provided = file;
  }

  /**
   * Uses the files that the user has opened in another figure.
   * @param {DataFiles} other
   */
  share(other) {
    this.#opened = other.#opened;
  }

  /**
   * Makes a file of pasted text. Each paste has a name of its own, so that undo finds the one before.
   * The text is stored, since after a reload the user has no file to open again.
   * @param {string} text
   */
  fileOfPaste(text) {
    let name;
    do {
      this.#pastes += 1;
      name = this.#pastes === 1 ? "pasted.txt" : `pasted-${this.#pastes}.txt`;
    } while (stored(name) !== undefined);
    if (text.length <= MAX_STORED_PASTE) store(name, text);
    return new File([text], name);
  }

  /**
   * Allows the file that the settings name to be fetched from another origin.
   * @param {import("./tables.js").Settings} settings
   */
  trust(settings) {
    const name = fileNamedBy(settings);
    if (name) this.#trusted.add(name);
  }

  /**
   * Returns the file that a task reads, fetching it if necessary.
   * @param {import("./protocol.js").Task} task
   * @param {AbortSignal} [signal]
   * @returns {Promise<Blob | undefined>} Undefined if the task reads no file, or a built-in sample.
   */
  async fileFor(task, signal) {
    const name = "name" in task ? task.name : "settings" in task ? fileNamedBy(task.settings) : undefined;
    if (name === undefined || (name.startsWith(SAMPLE) && !("name" in task))) return undefined;
    if (this.#provided?.name === name) return this.#provided;
    const known = this.#opened.get(name) ?? (this.#fetched?.name === name ? this.#fetched.blob : undefined);
    if (known) return known;
    const packed = packedFiles(document).get(name);
    if (packed) return packed();
    const pasted = PASTE_NAME.test(name) && !this.#trusted.has(name) ? stored(name) : undefined;
    if (pasted !== undefined) return new Blob([pasted]);
    const blob = await this.#fetch(name, signal);
    this.#fetched = { name, blob };
    return blob;
  }

  /**
   * @param {string} name
   * @param {AbortSignal} [signal]
   */
  async #fetch(name, signal) {
    const response = await fetch(name, { signal, mode: this.#trusted.has(name) ? "cors" : "same-origin" }).catch(
      () => {},
    );
    // Some servers answer every address with their front page.
    const isPage = response?.headers.get("content-type")?.includes("text/html") && !/\.html?$/i.test(name);
    if (!response?.ok || !response.body || isPage)
      throw new Error(`this view needs the file "${name.slice(0, 80)}"; open it or drop it here`);
    checkSize(name, Number(response.headers.get("content-length")));
    let size = 0;
    const limit = new TransformStream({
      transform(chunk, stream) {
        checkSize(name, (size += chunk.length));
        stream.enqueue(chunk);
      },
    });
    return new Response(response.body.pipeThrough(limit)).blob().catch((cause) => {
      checkSize(name, size);
      throw new DownloadError(`the file "${name.slice(0, 80)}" broke off; check your connection and try again`, {
        cause,
      });
    });
  }
}
