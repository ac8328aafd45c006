// The element in the tools that people teach with. In each, a click must pick the right cell and an
// export must run.

/* global Reveal */

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import * as vite from "vite";
import webpack from "webpack";
import { Figure, ROOT, commandLine, inked, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
const folder = mkdtempSync(join(tmpdir(), "wellfolded-"));
after(() => (server.close(), browser.close(), rmSync(folder, { recursive: true })));

const SMALL = { viewport: { width: 640, height: 480 }, paints: true };
const SETTINGS = { curve: "butz", dim: "2", level: "2", style: "tiles", labels: "none" };
const TAG = `<space-filling-curve curve="butz" dim="2" level="2" curve-style="tiles" labels="none" controls="level,share"
  style="width: 380px; height: 280px"></space-filling-curve>`;
const MODULE = `<script type="module" src="${server.site}wellfolded.js"></script>`;
const STANDALONE = readFileSync(join(ROOT, "dist/wellfolded.standalone.js"), "utf8");
const html = (body) => `<!doctype html><html lang="en"><title>Host</title><link rel="icon" href="data:,">${body}`;

/** Clicks a cell, which is located from a screenshot and not by asking the viewer. */
async function clickCell(figure, cell) {
  await figure.element.evaluate((element) => void (element.settings = { ...element.settings, cell: null }));
  await figure.settle();
  const [[x, y], [right, bottom]] = [await figure.at("Picture", 0.02, 0.02), await figure.at("Picture", 0.88, 0.98)];
  const clip = { x, y, width: right - x, height: bottom - y };
  const { width, data } = PNG.sync.read(await figure.page.screenshot({ clip, scale: "css" }));
  const coloured = [];
  for (let at = 0; at < data.length; at += 4) {
    if (inked({ data: data.subarray(at, at + 4) })) coloured.push([(at / 4) % width, Math.floor(at / 4 / width)]);
  }
  const along = (axis, share) => {
    const places = coloured.map((pixel) => pixel[axis]).sort((a, b) => a - b);
    return places[0] + share * (places.at(-1) - places[0]);
  };
  await figure.page.mouse.move(x + along(0, (cell[0] + 0.5) / 4), y + along(1, (3.5 - cell[1]) / 4));
  await figure.settle();
  await figure.page.mouse.down();
  await figure.page.mouse.up();
  return String(await until("a picked cell", async () => (await figure.settings()).cell));
}

const EXPECTED_SVG = commandLine(..."export butz -d 2 -l 2 --style tiles --labels none --format svg -o -".split(" "));

async function worksFully(figure) {
  await figure.live();
  let workers = 0;
  figure.page.on("worker", () => workers++);
  const exported = await figure.element.evaluate(async (element) => (await element.export("svg")).text());
  assert.equal(exported, EXPECTED_SVG.toString());
  assert.equal(workers, 1, "the export ran in a worker");
  assert.deepEqual([await clickCell(figure, [1, 0]), await clickCell(figure, [3, 2])], ["3", "9"]);
}

async function offersNoLink(figure) {
  await figure.click("Share");
  await figure.at("Save as a web page");
  assert.ok(!(await figure.labels()).includes("Copy link"));
}

async function visit(page, body) {
  server.pages["/host.html"] = html(body);
  await page.goto(`${server.origin}/host.html`);
}

for (const scale of [0.6, 1.6]) {
  test(`in reveal.js at a scale of ${scale}`, () =>
    withPage(browser, { viewport: { width: 500 * scale, height: 350 * scale }, paints: true }, async (page) => {
      for (const name of ["reveal.js", "reveal.css"]) {
        server.pages[`/${name}`] = readFileSync(join(ROOT, "node_modules/reveal.js/dist", name), "utf8");
      }
      await visit(
        page,
        `<link rel="stylesheet" href="reveal.css">${MODULE}
        <div class="reveal"><div class="slides"><section>Title</section><section>${TAG}</section><section>End</section></div></div>
        <script src="reveal.js"></script>
        <script>Reveal.initialize({ width: 500, height: 350, margin: 0, controls: false, transition: "none", scrollActivationWidth: null })</script>`,
      );
      await page.evaluate(() => Reveal.next());
      assert.ok(Math.abs((await page.evaluate(() => Reveal.getScale())) - scale) < 0.01);
      const figure = new Figure(page);
      await worksFully(figure);
      const pixels = await page.locator("canvas").evaluate((own) => own.width / own.getBoundingClientRect().width);
      assert.ok(Math.abs(pixels - 1) < 0.01, "the canvas has a pixel for each of the screen's");

      await figure.press("ArrowRight");
      await page.getByRole("spinbutton").focus();
      await figure.press("ArrowUp", "n");
      assert.deepEqual([(await figure.settings()).level, await page.evaluate(() => Reveal.getIndices().h)], [3, 1]);
    }));
}

test("under CSS zoom, a transform that comes later, and device emulation", () =>
  withPage(browser, { ...SMALL, deviceScaleFactor: 2 }, async (page) => {
    await visit(page, `${MODULE}<div style="zoom: 1.25; transform-origin: 0 0">${TAG}</div>`);
    const figure = new Figure(page);
    await worksFully(figure);
    assert.equal(Math.round((await figure.inspect()).room[0]), 378);
    await page.evaluate(() => (document.querySelector("div").style.scale = 0.5));
    assert.equal(await clickCell(figure, [0, 3]), "15");
  }));

test("in a sandboxed iframe, as the viewer's page and as the standalone script", () =>
  withPage(browser, SMALL, async (page) => {
    server.pages["/lone.html"] = html(`${TAG}<script>${STANDALONE}</script>`);
    for (const address of [`${server.site}index.html#${new URLSearchParams(SETTINGS)}&controls=level`, "lone.html"]) {
      await visit(page, `<iframe sandbox="allow-scripts" src="${address}" width="420" height="320"></iframe>`);
      await worksFully(new Figure(page, undefined, page.frameLocator("iframe")));
    }
  }));

test("from a blob module", () =>
  withPage(browser, SMALL, async (page) => {
    await visit(page, TAG);
    await page.evaluate(async (text) => {
      await import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
    }, STANDALONE);
    await worksFully(new Figure(page));
  }));

test("in a page opened as a file, beside the standalone script", () =>
  withPage(browser, SMALL, async (page) => {
    writeFileSync(join(folder, "wellfolded.standalone.js"), STANDALONE);
    writeFileSync(join(folder, "notes.html"), html(`<script src="wellfolded.standalone.js"></script>${TAG}`));
    await page.goto(pathToFileURL(join(folder, "notes.html")).href);
    await worksFully(new Figure(page));
    await offersNoLink(new Figure(page));
  }));

test("a saved web page opens with no network, and saves itself again", () =>
  withPage(browser, { viewport: { width: 700, height: 480 }, paints: true }, async (page) => {
    const save = async (figure, labels) => {
      const download = page.waitForEvent("download");
      for (const label of labels) await figure.click(label);
      const file = join(folder, (await download).suggestedFilename());
      await (await download).saveAs(file);
      return pathToFileURL(file).href;
    };
    const figure = await Figure.open(page, server.site, String(new URLSearchParams({ ...SETTINGS, level: 3 })));
    const first = await save(figure, ["Actions", "Share", "Save as a web page"]);
    assert.match(first, /hilbert-2d-level3\.html$/);

    await page.context().setOffline(true);
    await page.goto(first);
    await figure.live();
    await figure.click("Lower level");
    const second = await save(figure, ["Actions", "Export", "Format: HTML", "Download"]);
    await page.goto(second);
    await worksFully(figure);
  }));

test("a typed definition stays text in a saved page", () =>
  withPage(browser, {}, async (page) => {
    const definition = `# </script><img src=x onerror=alert(1)> "&amp;' <!--\n[1} 1 [1}`;
    await visit(page, `${MODULE}<space-filling-curve></space-filling-curve>`);
    const figure = new Figure(page);
    await figure.live();
    server.pages["/saved.html"] = await figure.element.evaluate(async (element, definition) => {
      element.settings = { definition };
      return (await element.export("html")).text();
    }, definition);
    await page.goto(`${server.origin}/saved.html`);
    await figure.live();
    assert.deepEqual([(await figure.settings()).definition, await page.locator("img").count()], [definition, 0]);
  }));

/** Creates a user's project with this package installed in it, and returns its folder. */
function project(name, script) {
  const root = join(folder, name);
  for (const file of ["package.json", "dist"]) {
    cpSync(join(ROOT, file), join(root, "node_modules/wellfolded", file), { recursive: true });
  }
  for (const peer of ["react", "react-dom", "vue"]) {
    symlinkSync(join(ROOT, "node_modules", peer), join(root, "node_modules", peer));
  }
  writeFileSync(join(root, "package.json"), "{}");
  writeFileSync(join(root, "main.js"), `import "wellfolded/element";\n${script}`);
  writeFileSync(join(root, "index.html"), html(`<script type="module" src="main.js"></script>${TAG}<p></p><p></p>`));
  return root;
}

const USES_ENGINE = `import { Curve } from "wellfolded";
  window.found = Curve.load({ curve: "z", dim: 2 }).then((curve) => Number(curve.index(2, [3, 2])));`;

async function worksBundled(page, output) {
  for (const file of readdirSync(output, { recursive: true }).filter((name) => name.includes("."))) {
    const body = readFileSync(join(output, file));
    assert.ok(!body.includes(folder), `${file} holds a path of the machine that built it`);
    server.pages[`/${file}`] = { body };
  }
  await page.goto(`${server.origin}/index.html`);
  const figure = new Figure(page);
  await worksFully(figure);
  assert.equal(await page.evaluate(() => window.found), 13);
  assert.ok((await figure.element.evaluate(async (element) => (await element.export("html")).size)) > 1e6);
  await offersNoLink(figure);
}

test("after a build by Vite", () =>
  withPage(browser, SMALL, async (page) => {
    const root = project("vite", USES_ENGINE);
    await vite.build({ root, logLevel: "error" });
    await worksBundled(page, join(root, "dist"));
  }));

test("after a build by webpack", () =>
  withPage(browser, SMALL, async (page) => {
    const root = project("webpack", USES_ENGINE);
    const options = { context: root, entry: "./main.js", mode: "production", performance: false };
    const stats = await new Promise((resolve, reject) =>
      webpack({ ...options, output: { path: join(root, "dist") } }, (error, stats) =>
        error ? reject(error) : resolve(stats),
      ),
    );
    assert.equal(stats.toString("errors-warnings"), "webpack compiled successfully");
    writeFileSync(join(root, "dist/index.html"), html(`<script defer src="main.js"></script>${TAG}`));
    await worksBundled(page, join(root, "dist"));
  }));

const FRAMEWORKS = `
  import { createElement } from "react";
  import { flushSync } from "react-dom";
  import { createRoot } from "react-dom/client";
  import { h, render } from "vue";
  const [forReact, forVue] = document.querySelectorAll("p");
  const root = createRoot(forReact);
  window.show = (properties) => {
    flushSync(() => root.render(createElement("space-filling-curve", properties)));
    render(h("space-filling-curve", properties), forVue);
    return [forReact.firstChild, forVue.firstChild];
  };`;

test("on Vite's development server, where React and Vue give every setting", async (context) => {
  const root = project("development", FRAMEWORKS);
  const development = await vite.createServer({ root, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
  context.after(() => development.close());
  await development.listen();
  await withPage(browser, SMALL, async (page) => {
    await page.goto(development.resolvedUrls.local[0]);
    await worksFully(new Figure(page));
    const { SETTING_NAMES } = await import("../../web/lib/tables.js");
    const names = SETTING_NAMES.map((name) => (name === "style" ? "curve-style" : name));
    const seen = await page.evaluate((names) => {
      const all = Object.fromEntries(names.map((name) => [name, `a ${name}`]));
      const given = window.show(all).map((element) => Object.values(element.settings).sort());
      const left = window.show({ focus: "3,1" }).map((element) => [element.settings.focus, element.settings.animate]);
      return { given, left, methods: window.show({}).map((element) => [element.focus.name, element.animate.name]) };
    }, names);
    const twice = (value) => [value, value];
    assert.deepEqual(seen, {
      given: twice(names.map((name) => `a ${name}`).sort()),
      left: twice(["3,1", undefined]),
      methods: twice(["focus", "animate"]),
    });
  });
});

test("a server can import the element", async () => {
  const { SpaceFillingCurve } = await import("wellfolded/element");
  assert.ok(SpaceFillingCurve.observedAttributes.includes("curve"));
  await import("../../dist/wellfolded.standalone.js");
});
