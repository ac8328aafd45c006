// Checks the CSS and the built-in JavaScript that web/ uses against MDN's data on the oldest browsers
// that the README names. It reads the sources and needs no browser.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import postcss from "postcss";
import ts from "typescript";

const ROOT = join(import.meta.dirname, "../..");
const { api, css, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const sources = (extension) =>
  readdirSync(join(ROOT, "web"), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join("web", name));

const [, chrome, firefox, safari] = /Chrome (\d+), Firefox (\d+) and Safari (\d+\.\d+)/.exec(read("README.md"));
const OLDEST = { chrome, firefox, safari };

const ON_TOUCH_SCREENS = "it is used only in answer to a touch event, which Safari on a Mac never fires";
/** The features that some of those browsers lack, each with the reason why that does no harm. */
const OPTIONAL = {
  "break-after: avoid": "a printed heading may end a page",
  "Touch.clientX": ON_TOUCH_SCREENS,
  "Touch.clientY": ON_TOUCH_SCREENS,
  TouchEvent: ON_TOUCH_SCREENS,
  "TouchList.length": ON_TOUCH_SCREENS,
  "box-decoration-break": "its prefixed form stands beside it",
  "user-select": "its prefixed form stands beside it",
  "forced-color-adjust": "Safari never forces colours",
  "scrollbar-gutter": "Safari's scroll bars take no room by default",
  "scrollbar-width": "the scroll bar is only wider without it",
};

/** Whether an entry of MDN's data says that one of the oldest browsers lacks its feature. */
function isTooNew(entry) {
  const hasIt = (oldest) => (range) =>
    !(range.flags || range.prefix || range.alternative_name) &&
    parseFloat(String(range.version_added).replace("≤", "")) <= oldest &&
    !(parseFloat(range.version_removed) <= oldest);
  const support = entry?.__compat?.support;
  return (
    Boolean(support) && Object.entries(OLDEST).some(([name, oldest]) => ![support[name]].flat().some(hasIt(+oldest)))
  );
}

/** Returns the names of the features that are too new, among pairs of a name and its entry. */
const tooNew = (features) => [...new Set(features.filter(([, entry]) => isTooNew(entry)).map(([name]) => name))].sort();

/** Finds the entry of a CSS function, which MDN may have filed under the type of its result. */
function cssFunction(name, group = css.types) {
  const inner = Object.entries(group).filter(([key]) => key !== "__compat");
  return group[name] ?? inner.map(([, entry]) => cssFunction(name, entry)).find(Boolean);
}

/** Lists the properties, keywords, functions, selectors and at-rules of a style sheet. */
function cssFeatures(text) {
  const features = [];
  const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
  postcss.parse(text).walk((node) => {
    if (node.type === "decl") {
      const property = css.properties[node.prop];
      const value = node.value.replace(/"[^"]*"/g, "");
      features.push([node.prop, property]);
      for (const word of isTooNew(property) ? [] : value.split(" ")) {
        features.push([`${node.prop}: ${word}`, property?.[word]]);
      }
      for (const name of matches(value, /([a-z][\w-]*)\(/g)) features.push([`${name}()`, cssFunction(name)]);
      for (const unit of matches(value, /\b[\d.]+([a-z]+)\b/g)) features.push([unit, css.types.length[unit]]);
    } else if (node.type === "rule") {
      for (const name of matches(node.selector, /:([\w-]+)/g)) features.push([`:${name}`, css.selectors[name]]);
      if (node.parent.type === "rule") features.push(["nesting", css.selectors.nesting]);
    } else if (node.type === "atrule") {
      const rule = css["at-rules"][node.name];
      features.push([`@${node.name}`, rule]);
      for (const name of matches(node.params, /\(([\w-]+)/g)) features.push([`@${node.name} (${name})`, rule?.[name]]);
    }
  });
  return features;
}

/** Returns the text of each template that a script names as CSS, without its substitutions. */
function styleSheetsIn(script) {
  const templates = [...script.matchAll(/CSS = `([^`]*)`/g)];
  return templates.map(([, text]) => text.replace(/\$\{.*?\}px/g, "1px").replace(/\$\{.*?\}/g, ""));
}

/** Finds the entry of a built-in object's member, or of a global if `owner` is undefined. */
function builtIn(owner, member) {
  if (!owner) return api[member] ?? api.Window[member] ?? javascript.builtins[member];
  const name = owner
    .replace(/^Readonly|Constructor$/, "")
    .replace(/^\w+\d+Array$/, "TypedArray")
    .replace(/Object$/, (word, at) => (at ? "" : word));
  const entries = api[name] ?? javascript.builtins[name];
  return entries?.[member] ?? entries?.[`${member}_static`];
}

/** Lists the globals and the members of built-in objects that scripts use, as tsc resolves them. */
function scriptFeatures(files) {
  const program = ts.createProgram(files, { allowJs: true, target: ts.ScriptTarget.ESNext, types: [] });
  const checker = program.getTypeChecker();
  const features = [];
  const visit = (node) => {
    const declaration = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.declarations?.[0];
    if (declaration && program.isSourceFileDefaultLibrary(declaration.getSourceFile())) {
      const declarer = ts.findAncestor(declaration.parent, (above) => above.name)?.name.text;
      // tsc declares many members in mixins, which MDN files under each interface that has them.
      const isMember = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
      const receiver = isMember && checker.getTypeAtLocation(node.parent.expression).getSymbol()?.name;
      const owners = declarer ? [declarer, receiver, "HTMLElement", "Element"].filter(Boolean) : [undefined];
      const entry = owners.map((owner) => builtIn(owner, node.text)).find(Boolean);
      features.push([declarer ? `${declarer}.${node.text}` : node.text, entry]);
    }
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return features;
}

test("the oldest browsers have every feature that the site needs", () => {
  const sheets = [...sources(".css").map(read), ...sources(".js").map(read).flatMap(styleSheetsIn)];
  const scripts = sources(".js").map((file) => join(ROOT, file));
  const features = [...sheets.flatMap(cssFeatures), ...scriptFeatures(scripts)];
  assert.deepEqual(tooNew(features), Object.keys(OPTIONAL).sort());
});

test("newer features are noticed", (context) => {
  const sheet =
    "a:has(b) { color: light-dark(red, blue); contain-intrinsic-size: 1lh; i { top: 0 } } @container (x) {}";
  assert.deepEqual(tooNew(cssFeatures(sheet)), [
    ":has",
    "@container",
    "contain-intrinsic-size",
    "lh",
    "light-dark()",
    "nesting",
  ]);

  const folder = mkdtempSync(join(tmpdir(), "wellfolded-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const script = "[1].toSorted().at(0); Promise.withResolvers(); AbortSignal.any([]); requestIdleCallback(alert);";
  writeFileSync(join(folder, "new.js"), script);
  assert.deepEqual(tooNew(scriptFeatures([join(folder, "new.js")])), [
    "AbortSignal.any",
    "Array.toSorted",
    "PromiseConstructor.withResolvers",
    "requestIdleCallback",
  ]);
});
