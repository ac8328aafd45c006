// Checks that the viewer at an address draws, responds, exports, and can be embedded from another origin.
// scripts/check-packages runs this.

import assert from "node:assert/strict";
import { Figure, inked, launch, serve, withPage } from "./support.js";

const [own, browser] = await Promise.all([serve(), launch()]);
try {
  await withPage(browser, { paints: true, antialias: true }, async (page) => {
    const figure = await Figure.open(page, process.argv[2]);
    for (const label of ["Curves", "Peano"]) await figure.click(label);
    assert.equal((await figure.settings()).curve, "peano");
    assert.ok(inked(await figure.pixels()) > 0.05);
    const exported = await figure.element.evaluate(async (element) => (await element.export("svg")).text());
    assert.match(exported, /<path/);

    own.pages["/own.html"] =
      `<script type="module" src="${process.argv[2]}wellfolded.js"></script><space-filling-curve></space-filling-curve>`;
    await page.goto(`${own.origin}/own.html`);
    await figure.live();
  });
} finally {
  own.close();
  await browser.close();
}
