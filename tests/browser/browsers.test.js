// The limits of other browsers, each simulated in the test browser.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { EXPECTED_SIZES, measureFigures, sizesPage } from "./figure-sizes.js";
import { Figure, inked, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

function imitating(name, imitation, body) {
  test(name, () =>
    withPage(browser, { viewport: { width: 700, height: 500 } }, async (page) => {
      await page.addInitScript(imitation);
      await body(page);
    }),
  );
}

imitating(
  "Safari 15 is told that it is too old",
  () => {
    WebAssembly.validate = () => false;
    delete CSSStyleSheet.prototype.replaceSync;
  },
  async (page) => {
    await page.goto(`${server.site}index.html`);
    await page
      .getByRole("alert")
      .getByText(/too old.*Safari 16\.4/)
      .waitFor();
    const refusal = await page.evaluate(async () =>
      (await import("./engine.js")).Curve.load({ curve: "z" }).catch(String),
    );
    assert.match(refusal, /too old/);
  },
);

imitating(
  "the address catches up after Safari has refused to write it",
  () => {
    window.refusals = 0;
    for (const method of ["pushState", "replaceState"]) {
      const original = history[method].bind(history);
      history[method] = (...given) => {
        if (window.refusals++ < 2) throw new DOMException("too often", "SecurityError");
        original(...given);
      };
    }
  },
  async (page) => {
    const figure = await Figure.open(page, server.site, "dim=2&level=2");
    for (const level of [3, 4]) {
      await figure.click("Raise level");
      await until("the address", () => page.url().includes(`level=${level}`));
    }
  },
);

imitating(
  "no instance has more vertices than Firefox on macOS takes, and flat outputs come from the first",
  () => {
    const { prototype } = WebGL2RenderingContext;
    const { drawArrays, drawArraysInstanced, getExtension } = prototype;
    window.draws = [];
    prototype.drawArrays = function (mode, first, count) {
      window.draws.push({ count, instances: 1 });
      drawArrays.call(this, mode, first, count);
    };
    prototype.drawArraysInstanced = function (mode, first, count, instances) {
      window.draws.push({ count, instances });
      // Only one instance is drawn, since software rendering of them all would take a minute.
      drawArraysInstanced.call(this, mode, first, count, Math.min(instances, 1));
    };
    const provoking = {
      FIRST_VERTEX_CONVENTION_WEBGL: 0x8e4d,
      provokingVertexWEBGL: (mode) => (window.provoking = mode),
    };
    prototype.getExtension = function (name) {
      return name === "WEBGL_provoking_vertex" ? provoking : getExtension.call(this, name);
    };
  },
  async (page) => {
    await Figure.open(page, server.site, "curve=butz&dim=3&level=7&zoom=12");
    await until("12 million vertices", () =>
      page.evaluate(() => window.draws.some(({ count, instances }) => count * instances > 12e6)),
    );
    assert.ok(await page.evaluate(() => window.draws.every(({ count }) => count <= 10e6)));
    assert.equal(await page.evaluate(() => window.provoking), 0x8e4d);
  },
);

imitating(
  "an export runs on the page's own thread where Safari throws at a forbidden worker",
  () => {
    window.Worker = function () {
      throw new DOMException("The operation is insecure.", "SecurityError");
    };
  },
  async (page) => {
    const figure = await Figure.open(page, server.site, "curve=butz&dim=2&level=2");
    assert.match(await figure.element.evaluate(async (element) => (await element.export("svg")).text()), /^<svg/);
  },
);

imitating(
  "a figure takes its size from the page, or else has its own, without the intrinsic sizes of Safari 17",
  () => {
    const { replaceSync } = CSSStyleSheet.prototype;
    CSSStyleSheet.prototype.replaceSync = function (text) {
      replaceSync.call(this, text.replace(/contain-intrinsic[^;]*;/g, ""));
    };
  },
  async (page) => {
    server.pages["/sizes.html"] = sizesPage(server.site);
    await page.goto(`${server.origin}/sizes.html`);
    assert.deepEqual(await page.evaluate(measureFigures), EXPECTED_SIZES);
  },
);

test("an empty slice of a 30-dimensional simplex says so and does not freeze the page", () =>
  withPage(browser, { paints: true }, async (page) => {
    const figure = await Figure.open(page, server.site, "curve=hill-z&dim=30&level=2&slice=1:2,2:3");
    await figure.at(/No cell lies in this slice/);
    assert.ok(inked(await figure.pixels()) < 0.05);
  }));
