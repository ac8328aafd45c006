// How a finger's first touch is shared between a figure and its page.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };
const STEPS = 5;

/** Moves a finger for each of `moves`, by that many pixels right and down, from near a widget's centre. */
async function touch(figure, label, ...moves) {
  const [x, y] = await figure.at(label);
  const session = await figure.page.context().newCDPSession(figure.page);
  for (let step = 0; step <= STEPS; step++) {
    const touchPoints = moves.map(([right, down], id) => ({
      id,
      x: x + 30 * id + (right * step) / STEPS,
      y: y + (down * step) / STEPS,
    }));
    await session.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
    await figure.settle();
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await figure.settle();
}

function inHost(name, body) {
  test(name, () =>
    withPage(browser, PHONE, async (page) => {
      server.pages["/host.html"] = `<!doctype html><meta name="viewport" content="width=device-width">
        <script type="module" src="${server.site}wellfolded.js"></script>
        <space-filling-curve curve="butz" dim="3" level="2" controls="play"></space-filling-curve>
        <div style="height: 3000px"></div>`;
      await page.goto(`${server.origin}/host.html`);
      const figure = new Figure(page);
      await figure.live();
      await body(figure, () => page.evaluate(() => scrollY));
    }),
  );
}

inHost("a first drag sideways turns a figure, and a swipe up then still scrolls the page", async (figure, scrolled) => {
  const first = await figure.settings();
  await touch(figure, "Picture", [100, -20]);
  const turned = await figure.settings();
  assert.notEqual(turned.camera, first.camera);
  assert.deepEqual([turned.cell, await scrolled()], [undefined, 0]);
  await touch(figure, "Picture", [20, -100]);
  await until("the page to scroll", scrolled);
  assert.deepEqual(await figure.settings(), turned);
});

inHost("a first drag sideways moves a figure's timeline", async (figure) => {
  await touch(figure, "Timeline", [-50, 0]);
  assert.ok((await figure.settings()).time < 0.4);
});

inHost("a first pinch zooms a figure", async (figure) => {
  await touch(figure, "Picture", [-40, 0], [40, 0]);
  assert.ok((await figure.settings()).zoom > 1.5);
});

test("a first drag in any direction turns the picture on the viewer's own page", () =>
  withPage(browser, PHONE, async (page) => {
    const figure = await Figure.open(page, server.site, "curve=butz&dim=3&level=2");
    await touch(figure, "Picture", [0, 60]);
    const { camera, cell } = await figure.settings();
    assert.deepEqual([Boolean(camera), cell], [true, undefined]);
  }));

test("a vertical swipe on a slider leaves it alone, and a sideways one moves it", () =>
  withPage(browser, PHONE, async (page) => {
    const figure = await Figure.open(page, server.site, "curve=butz&dim=3&level=2");
    await figure.click("More");
    await figure.click("Look");
    await touch(figure, "Thickness", [0, -12]);
    assert.equal((await figure.settings()).thickness, undefined);
    await touch(figure, "Thickness", [60, 0]);
    assert.ok((await figure.settings()).thickness > 0.5);
  }));
