// Undo, Back, Forward and reload agree in a real browser, and a page's links carry settings over.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const START = "curve=butz&dim=2&level=2";

function onPage(name, query, body, options = {}) {
  test(name, () => withPage(browser, options, async (page) => body(await Figure.open(page, server.site, query), page)));
}

/** Waits until the address and the element both show `fragment`. */
async function arrivesAt(figure, fragment) {
  const shown = async () => decodeURIComponent(new URLSearchParams(await figure.settings()).toString());
  const isThere = async () => new URL(figure.page.url()).hash === `#${fragment}` && (await shown()) === fragment;
  await until(fragment, isThere, 10_000).catch(async () => assert.fail(`${figure.page.url()} shows ${await shown()}`));
  await figure.settle();
}

const editorText = (figure) => figure.element.locator("textarea").inputValue();

onPage("undo goes on from where Back has led, and Forward from where undo has", START, async (figure, page) => {
  await figure.press("]", "d", "a", "]");
  await arrivesAt(figure, "curve=butz&dim=3&level=4&apart=0.6&color=child");
  for (let step = 0; step < 3; step++) await page.goBack();
  await arrivesAt(figure, "curve=butz&dim=2&level=3");
  await figure.press("Control+z");
  await arrivesAt(figure, START);
  await page.goForward();
  await arrivesAt(figure, "curve=butz&dim=2&level=3");
  await figure.press("Control+y");
  await arrivesAt(figure, "curve=butz&dim=3&level=3");
});

onPage("quick undoing and a new step leave the two histories in step", START, async (figure, page) => {
  await figure.press("]", "]", "]");
  for (const key of ["Control+z", "Control+z", "Control+z", "n"]) {
    await page.keyboard.press(key);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await arrivesAt(figure, "curve=harmonious&dim=2&level=2");
  await page.goBack();
  await arrivesAt(figure, START);
});

onPage("undo reaches further back than the browser remembers", "curve=butz&dim=2&level=1", async (figure, page) => {
  const steps = 54;
  for (let step = 0; step < steps; step++) await figure.press(step === 0 ? "]" : "s");
  for (let step = 0; step < steps; step++) await figure.press("Control+z");
  await until("the first address", () => page.url().endsWith("#curve=butz&dim=2&level=1"));
  await arrivesAt(figure, "curve=butz&dim=2&level=1");
});

onPage("a typed address is a step, and a reload keeps the history and a faulty text", START, async (figure, page) => {
  await page.evaluate(() => (location.hash = "curve=z&dim=2&level=1"));
  await arrivesAt(figure, "curve=z&dim=2&level=1");
  await figure.click("Edit");
  await page.keyboard.type(" oops");
  await figure.settle();
  const text = await editorText(figure);
  assert.match(text, /\} oops$/);
  await page.reload();
  await figure.live();
  assert.equal(await editorText(figure), text);
  for (let step = 0; step < 3; step++) await figure.click("Undo");
  await arrivesAt(figure, START);
});

onPage(
  "the first screen grows at a bare address, and comes back with Back",
  "",
  async (figure, page) => {
    const levels = new Set();
    await until(
      "level 5",
      async () => levels.add((await figure.settings()).level).has(4) && (await figure.settings()).level === 5,
    );
    assert.ok(levels.has(3), [...levels].join());
    assert.equal(new URL(page.url()).hash, "");
    await figure.press("[");
    await arrivesAt(figure, "curve=butz&dim=2&level=4");
    await page.goBack();
    await figure.at("Take the one-minute tour");
    assert.equal(new URL(page.url()).hash, "");
  },
  { reducedMotion: "no-preference" },
);

function embedding(html) {
  server.pages["/history.html"] = `<script type="module" src="${server.site}wellfolded.js"></script>${html}`;
  return `${server.origin}/history.html`;
}

test("a page's link to a lower level carries the picked cell and the focus over", () =>
  withPage(browser, {}, async (page) => {
    await page.goto(
      embedding(`<a href="#one" data-settings="level=1">lower</a>
        <space-filling-curve id="one" curve="beta" dim="4" level="3" cell="523" focus="3"></space-filling-curve>`),
    );
    const figure = new Figure(page);
    await figure.live();
    await page.click("a");
    await figure.element.evaluate((element) => element.ready);
    assert.deepEqual(await figure.settings(), { curve: "beta", dim: 4, level: 1, cell: "2" });
  }));

test("an embedded figure keeps its text while its viewer is stopped", () =>
  withPage(browser, {}, async (page) => {
    await page.goto(
      embedding(`<space-filling-curve dim="2" level="2" controls="definition editor"></space-filling-curve>`),
    );
    const figure = new Figure(page);
    await figure.live();
    await figure.click("Edit");
    await page.keyboard.type(" oops");
    await figure.settle();
    const text = await editorText(figure);
    // Taking the element out of the page stops its viewer, as a lack of WebGL contexts does.
    await figure.element.evaluate(async (element) => {
      element.remove();
      await new Promise((resolve) => setTimeout(resolve, 100));
      document.body.prepend(element);
    });
    await figure.live();
    assert.equal(await editorText(figure), text);
  }));

onPage("the keys still work after Escape, and Enter opens what a search has found", START, async (figure, page) => {
  await figure.press("Escape", "]");
  await arrivesAt(figure, "curve=butz&dim=2&level=3");
  await figure.press("/");
  await page.keyboard.type("moore");
  await figure.press("Enter");
  await arrivesAt(figure, "curve=moore&dim=2&level=3");
});

onPage("Back closes a dialog and keeps the picture", "curve=z&dim=2&level=1", async (figure, page) => {
  await figure.click("Raise level");
  await figure.click("Share");
  await page.evaluate(() => history.back());
  await until("the dialog to close", async () => !(await figure.labels()).includes("Copy link"));
  await until("the address", () => page.url().includes("level=2"));
  await figure.settle();
  assert.equal((await figure.settings()).level, 2);
  await page.goBack();
  await until("the earlier level", async () => (await figure.settings()).level === 1);
});
