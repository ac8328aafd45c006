// Writes single HTML files that need no network, such as the viewer open at one view.

import { standaloneScript } from "./assets.js";
import { fileNamedBy } from "./data-files.js";
import { figures, loadFigures } from "./modules.js";
import { escaped, toQuery } from "./snippets.js";

const STYLE =
  "space-filling-curve { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; border-radius: 0 }";

/**
 * Returns a self-contained web page that opens at these settings. Rejects if they name a user's
 * file.
 * @param {import("./tables.js").Settings} given
 * @returns {Promise<import("./task.js").Outcome>}
 */
export async function savedPage(given) {
  const file = fileNamedBy(given);
  if (file && !file.startsWith("sample:"))
    throw new Error("a web page cannot hold your data; export a drawing instead");
  await loadFigures();
  const figure = new figures.Figure(JSON.stringify(given));
  const settings = JSON.parse(figure.settings());
  const title = figure.title();
  const name = figure.fileName("html");
  figure.free();

  const view = toQuery(settings).replaceAll("&", "&amp;");
  const page = await wholePage({
    generator: `wellfolded-settings:${view}`,
    title,
    style: STYLE,
    body: "<main><noscript>This page needs JavaScript.</noscript><space-filling-curve></space-filling-curve></main>",
    scriptAttributes: ` data-saved-view="${view}"`,
  });
  const mediaType = "text/html";
  return { answer: { type: "file", name, mediaType }, blob: new Blob([page], { type: mediaType }) };
}

/**
 * Returns a web page that has the element's script in it. Only the title is escaped here.
 * @param {{ generator: string, title: string, style: string, body: string, scriptAttributes?: string }} parts
 */
export async function wholePage({ generator, title, style, body, scriptAttributes = "" }) {
  // A server or a bundler may have rewritten the script, so closing tags in it are escaped here.
  const script = (await standaloneScript()).replaceAll("</script", "<\\/script");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="generator" content="${generator}">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
${body}
<script${scriptAttributes}>${script}</script>
</html>
`;
}
