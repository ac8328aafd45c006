// Opens and saves files.

const SETTINGS_STAMP = /wellfolded-settings:(\w+=[\w%.,:+*=&;-]*)/;
/** So much of a file shows what it is. */
const TOP_BYTES = 2 ** 16;
const SHORT_TEXT = 200;
const LONGEST_DEFINITION = 32 * 2 ** 20;

/**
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
 * A child in our notation has brackets of both kinds, and JSON and LaTeX have words of their own. A
 * short text with no digit is taken for a definition too, so that the editor can say what it lacks.
 * @param {string} text
 */
function isDefinition(text) {
  const code = text.replace(/^\s*[#%].*/gm, "");
  const hasChild = /\[[-−–\d\s,]+\}|\{[-−–\d\s,]+\]|"permutation"|\\(descr|fwd|rev|left|begin)\b/.test(code);
  const isLSystem = /^\s*(axiom|angle|δ)(?![\w,;])/im.test(code) && /->|→|=/.test(code);
  return !text.includes("\0") && (hasChild || isLSystem || (text.length < SHORT_TEXT && !/[\d<]/.test(code)));
}

/**
 * @param {File} file
 * @returns {Promise<Record<string, string> | undefined>} The settings, if it is a definition or an
 * export that carries them. Anything else is data.
 */
export async function settingsIn(file) {
  const read = async (/** @type {number} */ length) =>
    decode(new Uint8Array(await file.slice(0, length).arrayBuffer()));
  const top = await read(TOP_BYTES);
  if (!top.trim()) throw new Error(`${file.name} is empty`);
  const isExport = SETTINGS_STAMP.test(top);
  if (!isExport && (/\.[ct]sv$/i.test(file.name) || !isDefinition(top))) return undefined;
  if (!isExport && file.size > LONGEST_DEFINITION) throw new Error(`${file.name} is larger than the limit of 32 MiB`);
  const text = await read(LONGEST_DEFINITION);
  const stamp = SETTINGS_STAMP.exec(text);
  if (stamp) return Object.fromEntries(new URLSearchParams(stamp[1].replaceAll("&amp;", "&")));
  // The editor breaks lines only at line feeds.
  return { definition: text.replace(/\r\n?/g, "\n") };
}

/** @returns {Promise<File | undefined>} */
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
