// Checks that the viewer at an address draws and responds. scripts/check-packages runs this.

import assert from "node:assert/strict";
import { Figure, inked, launch, withPage } from "./support.js";

const browser = await launch();
try {
  await withPage(browser, {}, async (page) => {
    const figure = await Figure.open(page, process.argv[2]);
    await figure.click("Peano");
    assert.equal((await figure.settings()).curve, "peano");
    assert.ok(inked(await figure.pixels()) > 0.05);
  });
} finally {
  await browser.close();
}
