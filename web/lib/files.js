// Opens and saves files.

/** Matches the settings that an export embeds in its file. */
const EMBEDDED_SETTINGS = /wellfolded-settings:(\w+=[\w%.,:+*=&;-]*)/;
/** The number of bytes at the start of a file that are read to detect its kind. */
const HEAD_BYTES = 2 ** 16;
/** A lesson says what it is within this many bytes. Further on, any saved page has those words in its script. */
const LESSON_HEAD_BYTES = 600;
const SHORT_TEXT = 200;
const MAX_DEFINITION_BYTES = 32 * 2 ** 20;

/**
 * Decodes text, guessing its encoding.
 * @param {Uint8Array} bytes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
 * @returns {string}
 */
function decode(bytes) {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Whether text looks like a curve's definition or an L-system. A child in the text notation has
 * brackets of both kinds, and JSON and LaTeX have keywords. A short text with no digit counts too,
 * so that the editor can say what it lacks, unless it is a binary, a document or a sequence.
 * @param {string} text
 */
function isDefinition(text) {
  const code = text.replace(/^\s*[#%].*/gm, "");
  const hasChild = /\[[-−–\d\s,]+\}|\{[-−–\d\s,]+\]|"permutation"|\\(descr|fwd|rev|left|begin)\b/.test(code);
  const isLSystem = /^\s*(axiom|angle|δ)(?![\w,;])/im.test(code) && /->|→|=/.test(code);
  const isShort = text.length < SHORT_TEXT && !/[\d<>]|"type"/.test(code);
  const isOtherFile = [...text].some((letter) => letter < "\t" || (letter > "\r" && letter < "\x1a"));
  return !isOtherFile && !/\\(documentclass|usepackage|section)\b/.test(code) && (hasChild || isLSystem || isShort);
}

/**
 * @param {File} file
 * @returns {Promise<{ settings: Record<string, string>, takenFor: string } | undefined>} The settings in a
 *   file that is a definition or an export with embedded settings, and which of the two it is.
 *   Undefined for any other file, which is data.
 */
export async function readSettingsFrom(file) {
  const read = async (/** @type {number} */ length) =>
    decode(new Uint8Array(await file.slice(0, length).arrayBuffer()));
  const head = await read(HEAD_BYTES);
  if (!head.trim()) throw new Error(`${file.name} is empty`);
  const isExport = EMBEDDED_SETTINGS.test(head);
  if (!isExport && (/\.[ct]sv$/i.test(file.name) || !isDefinition(head))) return undefined;
  if (!isExport && file.size > MAX_DEFINITION_BYTES) throw new Error(`${file.name} is larger than the limit of 32 MiB`);
  const text = await read(MAX_DEFINITION_BYTES);
  const embedded = EMBEDDED_SETTINGS.exec(text);
  if (embedded) {
    const settings = Object.fromEntries(new URLSearchParams(embedded[1].replaceAll("&amp;", "&")));
    return { settings, takenFor: "an export, for the settings in it" };
  }
  // The editor breaks lines only at line feeds.
  return { settings: { definition: text.replace(/\r\n?/g, "\n") }, takenFor: "a definition" };
}

/**
 * Whether a file is a saved lesson, as a web page or as bare JSON.
 * @param {File} file
 */
export async function isLesson(file) {
  const start = decode(new Uint8Array(await file.slice(0, LESSON_HEAD_BYTES).arrayBuffer()));
  return /content="wellfolded-lesson"|"wellfoldedLesson"\s*:/.test(start);
}

/**
 * Shows the browser's file picker. Resolves to undefined if the user cancels.
 * @returns {Promise<File | undefined>}
 */
export function chooseFile() {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => resolve(input.files?.[0]));
    input.addEventListener("cancel", () => resolve(undefined));
    input.click();
  });
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
