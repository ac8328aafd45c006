// Finds the file that a figure's settings name: one that the user has opened, or one at a URL.

const MAX_BYTES = 256 * 2 ** 20;
const SAMPLE = "sample:";

/**
 * Returns the name or URL of the data file that the settings use, if any.
 * @param {import("./tables.js").Settings} settings
 * @returns {string | undefined}
 */
export function fileNamedBy({ points, values, bytes }) {
  return (points ?? values ?? bytes)?.toString();
}

/**
 * Throws if a file of `size` bytes is past the limit.
 * @param {string} name
 * @param {number} size
 */
export function checkSize(name, size) {
  if (size > MAX_BYTES) throw new Error(`${name} is past the limit of 256 MiB`);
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
   * Returns a new file name for pasted text. Each paste has its own, so that undo finds the one
   * before.
   */
  nameForPaste() {
    this.#pastes += 1;
    return this.#pastes === 1 ? "pasted.txt" : `pasted-${this.#pastes}.txt`;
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
    const name = task.type === "open" ? task.name : "settings" in task ? fileNamedBy(task.settings) : undefined;
    if (name === undefined || (name.startsWith(SAMPLE) && task.type !== "open")) return undefined;
    const known = this.#opened.get(name) ?? (this.#fetched?.name === name ? this.#fetched.blob : undefined);
    if (known) return known;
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
    return new Response(response.body.pipeThrough(limit)).blob().catch((error) => {
      checkSize(name, size);
      throw error;
    });
  }
}
