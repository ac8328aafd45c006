// Links, buttons and sliders that control a figure.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

test("pointing at a trigger previews, and clicking sets", () =>
  withPage(browser, {}, async (page) => {
    server.pages["/text.html"] = `<script type="module" src="${server.site}wellfolded.js"></script>
      <a href="#one" data-settings="level=4&range="><b>deeper</b></a>
      <button data-figure="one two" data-settings="curve=peano">Peano</button>
      <button data-figure="three" data-settings="level=1">lost</button>
      <space-filling-curve id="one" curve="z" dim="2" level="2" range="0..4"></space-filling-curve>
      <space-filling-curve id="two" level="1">[1} 1 [1}</space-filling-curve>`;
    await page.goto(`${server.origin}/text.html`);
    const [one, two] = [new Figure(page, "#one"), new Figure(page, "#two")];
    await one.live();
    const first = await one.settings();
    const leave = () => page.mouse.move(600, 2);

    await page.getByText("deeper").hover();
    assert.deepEqual(await one.settings(), { curve: "z", dim: 2, level: 4 });
    await leave();
    assert.deepEqual(await one.settings(), first);
    await page.getByText("deeper").click();
    await leave();
    assert.deepEqual([(await one.settings()).level, await page.evaluate(() => location.hash)], [4, ""]);

    await page.keyboard.press("Tab");
    assert.deepEqual([(await one.settings()).curve, (await two.settings()).curve], ["peano", "peano"]);
    await page.keyboard.press("Tab");
    assert.deepEqual([(await one.settings()).curve, (await two.settings()).definition], ["z", "[1} 1 [1}"]);
    assert.match(await until("the error", () => page.problems.pop()), /no space-filling-curve has the id "three"/);
  }));

test("a trigger that scrolls under a resting pointer is not previewed until the pointer moves", () =>
  withPage(browser, { viewport: { width: 700, height: 500 } }, async (page) => {
    const link = (level, height) =>
      `<a href="#one" data-settings="level=${level}" style="display: block; height: ${height}px">${level}</a>`;
    server.pages["/scrolls.html"] = `<!doctype html><script type="module" src="${server.site}wellfolded.js"></script>
      ${link(3, 40)}${link(4, 600)}<space-filling-curve id="one" curve="z" dim="2" level="2"></space-filling-curve>`;
    await page.goto(`${server.origin}/scrolls.html`);
    const figure = new Figure(page);
    await figure.settle();
    const levelAt = async (x) => {
      await page.mouse.move(x, 20);
      return (await figure.settings()).level;
    };
    await page.mouse.click(100, 20);
    assert.equal(await page.evaluate(() => document.elementFromPoint(100, 20).textContent), "4");
    assert.deepEqual([await levelAt(102), await levelAt(200)], [3, 4]);
    await page.mouse.move(200, 400);
    assert.equal((await figure.settings()).level, 3);
  }));

test("a slider drives its figure, and follows it", () =>
  withPage(browser, {}, async (page) => {
    server.pages["/slider.html"] = `<script type="module" src="${server.site}wellfolded.js"></script>
      <label>Level <input type="range" max="5" data-figure="one" data-settings="level={}"><output></output></label>
      <input type="range" aria-label="Start" max="9" data-figure="one" data-settings="range={}..{+4}">
      <a href="#one" data-settings="level=4">deeper</a>
      <space-filling-curve id="one" curve="z" dim="2" level="1"></space-filling-curve>`;
    await page.goto(`${server.origin}/slider.html`);
    const figure = new Figure(page);
    await figure.settle();
    await page.getByRole("slider").first().fill("2");
    await page.getByLabel("Start").fill("3");
    assert.deepEqual(await figure.settings(), { curve: "z", dim: 2, level: 2, range: "3..7" });
    await page.getByText("deeper").click();
    await page.locator("output", { hasText: "4" }).waitFor();
  }));
