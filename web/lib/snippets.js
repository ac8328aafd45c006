// Links, HTML and commands that reproduce a view.

import { siteFolder } from "./assets.js";
import { figures } from "./modules.js";

const EMBEDDED_CONTROLS = "level,play";

/**
 * Returns whether the viewer's own pages are public, on this computer, or absent.
 * @returns {import("./protocol.js").Site}
 */
export function whereSiteIs() {
  const folder = siteFolder();
  if (!folder) return "absent";
  return /^(|(.*\.)?localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/.test(folder.hostname) ? "local" : "public";
}

/** Returns the address of the course, on the viewer's site or in its single file, if it is there. */
export function courseAddress() {
  if (document.querySelector("template#course-index")) return "?course=index";
  const folder = siteFolder();
  return folder && `${folder}course/index.html`;
}

/**
 * Encodes settings as the fragment of a link, without its `#`.
 * @param {object} settings The settings, which must be valid.
 */
export const toQuery = (settings) => figures.toQuery(JSON.stringify(settings));

/**
 * Escapes text for use in HTML, including within a quoted attribute.
 * @param {unknown} text
 */
export const escaped = (text) => String(text).replace(/[&"<>\n\r]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/**
 * Quotes text as one word of a POSIX shell, unless it is safe as it is.
 * @param {string} text
 */
const shellWord = (text) => (/^[\w,.:/=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/**
 * Returns the command that exports a picture with these settings.
 * @param {{ curve?: string, definition?: string }} settings
 */
function command({ curve = "hilbert", definition, ...others }) {
  const flags = Object.entries(others).map(([name, value]) => `--${name}=${shellWord(String(value))}`);
  const start = definition
    ? `printf %s ${shellWord(definition)} | wellfolded export --definition -`
    : `wellfolded export ${shellWord(curve)}`;
  return [start, ...flags, "-o figure.svg"].join(" ");
}

/**
 * Returns a link, HTML or a command that reproduces the settings. If the viewer's pages are absent,
 * the element's tag stands in for a link and an iframe.
 * @param {import("./protocol.js").Snippet} kind
 * @param {object} settings
 * @param {string} title
 */
export function snippet(kind, settings, title) {
  if (kind === "command") return command(settings);
  const attributes = Object.entries({ ...settings, controls: EMBEDDED_CONTROLS }).map(
    ([name, value]) => ` ${name === "style" ? "curve-style" : name}="${escaped(value)}"`,
  );
  const tag = `<space-filling-curve${attributes.join("")}></space-filling-curve>`;
  const folder = siteFolder();
  if (!folder) return tag;
  if (kind === "element") return `<script type="module" src="${escaped(folder)}wellfolded.js"></script>\n${tag}`;
  const link = `${folder}index.html#${toQuery(settings)}`;
  if (kind === "link") return link;
  const source = escaped(`${link}&controls=${EMBEDDED_CONTROLS}`);
  const look = 'width="640" height="480" style="max-width: 100%; border: 1px solid #8884; border-radius: 10px"';
  return `<iframe src="${source}" title="${escaped(title)}" ${look} loading="lazy"></iframe>`;
}

/**
 * Copies text to the clipboard. If that fails, as on an insecure origin, it shows the text for the
 * user to copy.
 * @param {string} text
 * @returns {Promise<boolean>} Whether the text is on the clipboard.
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    window.prompt("Copy this:", text);
    return false;
  }
}
