// Pins what pages rely on. Add to these tests; change nothing that is there.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { BoxOrder, Curve } from "../../dist/engine.js";
import { ROOT, commandLine, until, viewerTests } from "./support.js";

const onPage = await viewerTests();
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const lacking = (object, names) => names.split(" ").filter((name) => !(name in object));

test("the package keeps its entry points, and the engine its members", async () => {
  assert.deepEqual(lacking(JSON.parse(read("../../package.json")).exports, ". ./engine ./element ./dist/*"), []);
  const members =
    "dim scale maxLevel describe path point index points indices indexOfPoint vertices indexOfTile at " +
    "compare compareCells cover coverIndices neighbours";
  assert.deepEqual(lacking(await Curve.load(), members), []);
  assert.deepEqual(lacking((await Curve.list())[0], "name title family summary dims"), []);
});

test("the type declarations refer only to each other", () => {
  const pending = ["engine.d.ts", "wellfolded.d.ts"].map((name) => join(ROOT, "dist", name));
  for (const file of pending) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/"(\.\.?\/[^"]+)"/g)) {
      const target = join(dirname(file), path.replace(/\.js$/, ".d.ts"));
      assert.ok(target.startsWith(join(ROOT, "dist")), `${file} refers to ${path}`);
      if (!pending.includes(target)) pending.push(target);
    }
  }
  assert.ok(pending.length > 2);
});

onPage("the element keeps its controls and other attributes", "level=1", async (figure) => {
  const controls =
    "curve examples dim level projection style compare play definition editor properties slice look export share help";
  const attributes = { controls, alt: "Words", "curve-style": "tiles" };
  const seen = await figure.element.evaluate(async (element, attributes) => {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    await element.ready;
    return [element.settings.style, element.shadowRoot.querySelector("[role=img]").ariaLabel];
  }, attributes);
  assert.deepEqual(seen, ["tiles", "Words"]);
});

onPage(
  "saved links open whole, from the address and as attributes",
  "level=0",
  async (figure, page) => {
    for (const [query] of read("../data/links.txt")
      .trim()
      .split("\n")
      .map((line) => line.split(" "))) {
      const entries = [...new URLSearchParams(query)];
      await Promise.all([
        page.evaluate(() => new Promise((done) => addEventListener("hashchange", () => done()))),
        page.evaluate((query) => (location.hash = query), query),
      ]);
      const { linked, tagged, cells } = await figure.element.evaluate(async (element, entries) => {
        await element.ready;
        const other = document.createElement("space-filling-curve");
        for (const [name, value] of entries) other.setAttribute(name, value);
        await document.body.appendChild(other).ready;
        const tagged = other.settings;
        other.remove();
        return { linked: element.settings, tagged, cells: await (await element.export("csv")).text() };
      }, entries);
      assert.deepEqual(
        entries.filter(([name]) => !(name in linked)),
        [],
        query,
      );
      assert.deepEqual(tagged, linked, query);
      if (linked.definition) continue;
      const flags = entries.map(([name, value]) => (name === "curve" ? value : `--${name}=${value}`));
      assert.equal(cells, commandLine("export", ...flags, "--format", "csv", "-o", "-").toString(), query);
    }
  },
  { viewport: { width: 500, height: 500 } },
);

test("the engine keeps its members for boxes and for all of space", async () => {
  assert.deepEqual(lacking(await Curve.load(), "unboundedPoint unboundedIndex"), []);
  assert.deepEqual(lacking(await BoxOrder.load({ curve: "rows", sides: [3, 2] }), "point index"), []);
});

onPage("saved exports and pages open at their view", "level=0&controls=editor,data", async (figure) => {
  const folder = join(ROOT, "tests/data/exports");
  const view = { curve: "prism", dim: 3, level: 1, range: "1..4", style: "line", color: "#c04000" };
  assert.ok(readdirSync(folder).length >= 6);
  for (const name of readdirSync(folder)) {
    await figure.element.evaluate((element) => void (element.settings = { level: 0 }));
    await figure.drop(name, readFileSync(join(folder, name)));
    await until(name, async () => (await figure.settings()).curve === "prism");
    assert.deepEqual(await figure.settings(), { ...view, camera: "5,6", size: "64px" }, name);
  }
});

onPage("the exports of version 1.0 open at their view", "level=0&controls=editor,data", async (figure) => {
  const folder = join(ROOT, "tests/data/exports-1.0");
  const view = { curve: "polya", dim: 2, level: 2, style: "wall", rise: "9mm", base: "1mm", color: "child" };
  assert.ok(readdirSync(folder).length >= 5);
  for (const name of readdirSync(folder)) {
    await figure.element.evaluate((element) => void (element.settings = { level: 0 }));
    await figure.drop(name, readFileSync(join(folder, name)));
    await until(name, async () => (await figure.settings()).curve === "polya");
    assert.deepEqual(await figure.settings(), { ...view, heading: "Wall", size: "64px" }, name);
  }
});

onPage("a lesson's saved page opens in the editor with all its steps", "level=0", async (figure, page) => {
  await figure.drop("lesson.html", readFileSync(join(ROOT, "tests/data/lesson-1.html")));
  const menus = page.getByLabel("Exercise");
  await menus.last().waitFor();
  assert.deepEqual(
    await menus.evaluateAll((all) => all.map((menu) => menu.value)),
    JSON.parse(read("../data/lesson-1.json")).steps.map((step) => step.exercise?.kind ?? ""),
  );
});

test("the engine keeps its visits, and the site its addresses", async () => {
  assert.deepEqual(lacking(await Curve.load(), "visits"), []);
  for (const name of ["course/index.html", "lesson.html", "wellfolded.html", "wellfolded.standalone.js"])
    assert.ok(readFileSync(join(ROOT, "dist", name)).length > 0, name);
});

test("the crate, the npm package and the wheel have one version", () => {
  const versions = ["Cargo.toml", "pyproject.toml"].map((name) => /^version = "(.*)"$/m.exec(read(`../../${name}`))[1]);
  assert.deepEqual(versions, Array(2).fill(JSON.parse(read("../../package.json")).version));
});
