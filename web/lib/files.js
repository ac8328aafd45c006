// Opens and saves files.

const SETTINGS_STAMP = /wellfolded-settings:([\w%.,:+*=&;-]*)/;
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
 * Text and JSON have both kinds of bracket, and LaTeX has backslashes. A list of cells has one kind at most.
 * @param {string} text
 */
function isTable(text) {
  const code = text.replace(/^\s*[#%].*/gm, "");
  const isDefinition = code.includes("\\") || (/[[\]]/.test(code) && /[{}]/.test(code));
  const isLSystem = /->|→|^\s*axiom\b/im.test(code);
  return !isDefinition && !isLSystem && /\d/.test(code);
}

/**
 * @param {File} file An export that carries its settings, a definition, or a table.
 * @returns {Promise<{ settings: Record<string, string> } | { table: string }>}
 */
export async function contentsOf(file) {
  const text = decode(new Uint8Array(await file.slice(0, LONGEST_DEFINITION).arrayBuffer()));
  const stamp = SETTINGS_STAMP.exec(text);
  if (stamp) return { settings: Object.fromEntries(new URLSearchParams(stamp[1].replaceAll("&amp;", "&"))) };
  if (file.size > LONGEST_DEFINITION) throw new Error(`${file.name} is larger than the limit of 32 MiB`);
  if (text.includes("\0") || /^\s*(<|$)/.test(text)) {
    throw new Error(`${file.name} is not a definition, a list of cells or an export that carries its settings`);
  }
  if (isTable(text)) return { table: text };
  // The editor breaks lines only at line feeds.
  return { settings: { definition: text.replace(/\r\n?/g, "\n") } };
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
