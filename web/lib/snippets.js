// Links and HTML that reproduce a view.

import { figures } from "./modules.js";

const EMBEDDED_CONTROLS = "level,play";
/** Whether links lead to this computer, and so are of no use to others. */
export const IS_LOCAL = /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(import.meta.url).hostname);

/** @param {object} settings Valid settings. */
export const toQuery = (settings) => figures.toQuery(JSON.stringify(settings));

/** @param {unknown} text */
const escaped = (text) => String(text).replace(/[&"<>\n\r]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/**
 * @param {import("./protocol.js").Snippet} kind
 * @param {object} settings
 * @param {string} title
 */
export function snippet(kind, settings, title) {
  const link = `${new URL("../index.html", import.meta.url).href}#${toQuery(settings)}`;
  if (kind === "link") return link;
  if (kind === "iframe") {
    const source = escaped(`${link}&controls=${EMBEDDED_CONTROLS}`);
    const look = 'width="640" height="480" style="max-width: 100%; border: 1px solid #8884; border-radius: 10px"';
    return `<iframe src="${source}" title="${escaped(title)}" ${look} loading="lazy"></iframe>`;
  }
  const attributes = Object.entries({ ...settings, controls: EMBEDDED_CONTROLS }).map(
    ([name, value]) => ` ${name === "style" ? "curve-style" : name}="${escaped(value)}"`,
  );
  const script = `<script type="module" src="${escaped(new URL("../wellfolded.js", import.meta.url))}"></script>`;
  return `${script}\n<space-filling-curve${attributes.join("")}></space-filling-curve>`;
}

/**
 * The clipboard interface exists only on secure origins; elsewhere the user copies by hand.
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
