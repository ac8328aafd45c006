// Links and buttons that control a figure, and the lesson that uses them.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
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

test("every trigger of the lesson gives a picture, after any other of its figure's", () =>
  withPage(browser, {}, async (page) => {
    await page.goto(`${server.site}lesson.html`);
    const { faults, curves } = await page.evaluate(async () => {
      await customElements.whenDefined("space-filling-curve");
      const triggers = [...document.querySelectorAll("[data-settings]")];
      const [faults, curves] = [[], new Set()];
      for (const earlier of triggers) {
        const figure = document.querySelector(earlier.hash);
        figure.scrollIntoView = () => {};
        for (const later of triggers.filter(({ hash }) => hash === earlier.hash)) {
          earlier.click();
          later.click();
          await figure.ready.catch(({ message }) => faults.push(`${later.textContent}: ${message}`));
          if (figure.settings.dim === 4) curves.add(figure.settings.curve);
        }
      }
      return { faults, curves: [...curves].sort() };
    });
    assert.deepEqual({ faults, curves }, { faults: [], curves: ["alfa", "base-camp", "beta", "butz", "harmonious"] });
  }));

for (const colorScheme of ["light", "dark"]) {
  test(`the lesson works, and axe finds nothing in ${colorScheme}`, () =>
    withPage(browser, { colorScheme }, async (page) => {
      await page.goto(`${server.site}lesson.html`);
      const count = await page.evaluate(async () => {
        await customElements.whenDefined("space-filling-curve");
        return (
          await Promise.all([...document.querySelectorAll("space-filling-curve")].map((element) => element.ready))
        ).length;
      });
      assert.ok(count >= 20);
      await page.getByLabel("Position along the curve").fill("37");
      await page
        .getByText(
          "37 is 211 in base four: the third child, then its second child, then its second. That is the cell at (7, 4).",
        )
        .waitFor();
      assert.doesNotMatch(await page.locator("main").innerText(), / [,.] /);
      const driven = new Figure(page, "#driven");
      await driven.element.scrollIntoViewIfNeeded();
      await driven.live();
      assert.ok(Math.abs((await driven.settings()).time - 37 / 63) < 1e-9);
      await page.addScriptTag({ path: fileURLToPath(import.meta.resolve("axe-core/axe.min.js")) });
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
    }));
}
