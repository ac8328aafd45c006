// Figures that are exercises.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { solve } from "./solving.js";
import { launch, serve, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

async function open(page, ...attributes) {
  const tags = attributes.map((own) => `<space-filling-curve ${own}></space-filling-curve>`);
  server.pages["/exercise.html"] = `<script type="module" src="${server.site}wellfolded.js"></script>${tags.join("")}`;
  await page.goto(`${server.origin}/exercise.html`);
  await page.evaluate(() => customElements.whenDefined("space-filling-curve"));
  return page.locator("space-filling-curve").all();
}

test("an exercise works by keyboard, tells the page, and needs no viewer", () =>
  withPage(browser, {}, async (page) => {
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await open(page, 'exercise="next" curve="hilbert" dim="2" level="2" target="4..6" explanation="<b>Plain.</b>"');
    await page.getByRole("status").getByText("It has reached cell (1, 0).").waitFor();
    await page.evaluate(() => document.addEventListener("answer", ({ detail }) => (window.heard ??= []).push(detail)));
    for (const key of ["Tab", "ArrowRight", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    assert.match(await page.getByRole("status").textContent(), /^No: that comes 3 steps later/);
    for (const key of ["ArrowDown", "Enter", "ArrowRight", "Space"]) await page.keyboard.press(key);
    assert.equal(await page.getByRole("status").textContent(), "Right, that is all. <b>Plain.</b>");
    const heard = await page.evaluate(() => window.heard);
    assert.deepEqual(
      heard.map(({ correct, finished, mistakes }) => [correct, finished, mistakes]),
      [
        [false, false, 1],
        [true, false, 1],
        [true, true, 1],
      ],
    );
    assert.ok(!requests.some((url) => /viewer_bg|worker_bg/.test(url)));
  }));

test("exercises work on curves of several rules, and on curves that jump", () =>
  withPage(browser, {}, async (page) => {
    const curves = [
      'curve="moore" level="2"',
      'curve="kochel" level="2"',
      'curve="hill-z" dim="2" level="2"',
      'curve="z" dim="2" level="3"',
    ];
    const kinds = ['exercise="next" target="7..10"', 'exercise="find" target="0"'];
    for (const element of await open(page, ...curves.flatMap((curve) => kinds.map((kind) => `${curve} ${kind}`))))
      await solve(element);
  }));

test("an exercise that cannot be set says why, and the figure comes back without it", () =>
  withPage(browser, {}, async (page) => {
    const flat = 'curve="hilbert" dim="2" level="2"';
    const cases = [
      [`${flat} exercise="guess"`, /not one of next, find, join, choose/],
      [`${flat} exercise="find" target="16"`, /from 0 to 15/],
      [`${flat} exercise="next" target="9..3"`, /one left to click/],
      [`${flat} exercise="join"`, /not a child from 1 to 4/],
      [`${flat} exercise="choose" target="first"`, /two curves/],
      ['curve="z" dim="2" level="2" exercise="join" target="2"', /no turn of child 2/],
      ['curve="z" dim="2" level="20" exercise="find" target="2"', /at most 1,024 cells/],
      ['curve="z" dim="3" exercise="find" target="2"', /two dimensions/],
    ];
    const elements = await open(page, ...cases.map(([attributes]) => attributes));
    for (const [place, [, cause]] of cases.entries())
      await assert.rejects(
        elements[place].evaluate((own) => own.ready),
        cause,
      );
    await elements[0].evaluate((own) => (own.removeAttribute("exercise"), own.ready));
    assert.equal(await elements[0].locator(".still svg").count(), 1);
  }));
