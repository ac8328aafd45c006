// Queries, properties and locality in the viewer.

import assert from "node:assert/strict";
import { commandLine, inked, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });

onPage(
  "a dragged box shows its cover, and a picked cell its neighbours",
  "curve=z&dim=2&level=3",
  async (figure) => {
    const whole = inked(await figure.pixels());
    await figure.click("Cover a box");
    await figure.drag(await figure.at("Picture", 0.48, 0.55), await figure.at("Picture", 0.52, 0.45));
    assert.equal((await figure.settings()).cover, "3,3:4,4");
    await figure.at("Z: 4 sections, 0% more cells");
    assert.ok(inked(await figure.pixels()) < whole / 2);
    await figure.click("Picture", 0.48, 0.55);
    await figure.click("Details");
    for (const neighbour of [/^−x₁:\s14$/, /^\+x₁:\s26$/, /^−x₂:\s13$/, /^\+x₂:\s37$/]) await figure.at(neighbour);
  },
  { paints: true },
);

onPage(
  "properties follow the definition, show their witnesses, and fill a sortable table",
  "curve=butz&dim=2&level=3",
  async (figure) => {
    await figure.click("Properties");
    await figure.at("Face-continuous");
    await figure.element.evaluate(
      (element) => (element.settings = { definition: "[1,2} 1 [1,2} 2 [1,2} -1 [1,2}", level: 3 }),
    );
    await figure.at("Not continuous");
    // The plot comes with the worker's last answer, after which the rows stop moving.
    await figure.at("Plot of distance against time");
    await figure.click("Show me: Continuous");
    const { level, highlight } = await figure.settings();
    assert.deepEqual([level, highlight], [2, "3..5"]);
    await figure.at(/^Continuous\? No, proved: .* See level 2, cells 3 .* and 4 /);
    await figure.at("Unbounded");

    await figure.click("Table of all curves");
    await figure.at("Row: Burstedde–Holke");
    await figure.click("Sort by WL₂");
    const heights = await Promise.all(
      ["Pólya", "βΩ", "Butz", "Peano", "Z"].map(async (name) => (await figure.at(`Row: ${name}`))[1]),
    );
    assert.deepEqual(
      heights,
      heights.toSorted((a, b) => a - b),
    );
    await figure.click("Row: Peano");
    await figure.at(/^7\.99\d+ to 8\.00\d+$/);
  },
);

onPage("a long measurement can be stopped", "curve=alfa&dim=10&level=0&style=line", async (figure, page) => {
  // The viewer never settles while bounds arrive, so this uses the mouse directly.
  await page.mouse.click(...(await figure.at("Properties")));
  await page.mouse.move(...(await figure.at("Continuous")));
  await figure.at("Box ratio");
  await until("the work to stop", async () => {
    await page.mouse.wheel(0, 2000);
    const labels = await figure.labels();
    if (labels.includes("Start again")) return true;
    const [x, y] = await figure.at(/^(Stop|Start again)$/);
    if (y < 740) await page.mouse.click(x, y);
    await page.waitForTimeout(1000);
  });
  await until("the worker to end", () => page.workers().length === 0);
});

onPage(
  "two curves are compared in their definitions, properties and locality",
  "curve=beta&dim=4&level=1&compare=butz",
  async (figure) => {
    for (const [curve, owner] of [
      ["beta", ""],
      ["butz", "Butz "],
    ]) {
      const [first] = commandLine("describe", curve, "-d", "4").toString().split(" ");
      await figure.at(`${owner}Child 1: ${first}`);
    }
    await figure.click("Properties");
    await figure.at("Only Beta: hyperorthogonal");
    for (const answer of [/^Beta +Yes, proved/, /^Butz +No, proved/, /^Beta +3\.\d+ to 3\./, /^Butz +4\.\d+ to 4\./])
      await figure.at(answer);
    await until("the bounds to close", async () => !(await figure.labels()).includes("Stop"), 90_000);
    await figure.click("Show me: Box ratio");
    await figure.at(
      /^The 74 cells from 59 to 132 need a box of 4 × 4 × 4 × 4 = 256, and 256 \/ 74 = 3\.46\..* up to 3 axes/,
    );
    await figure.at(
      /^The 82 cells from [\d,]+ to [\d,]+ need a box of .* = 384, and 384 \/ 82 = 4\.68\..* up to 4 axes/,
    );
    await figure.click("Show the whole curve");
    assert.deepEqual(await figure.settings(), { curve: "beta", dim: 4, level: 1, compare: "butz" });
    await figure.hover("Box ratio");
    await figure.page.mouse.wheel(0, 400);
    await figure.page.waitForTimeout(500);
    await figure.settle();
    await figure.click("Show me: Hyperorthogonal");
    const { compare, highlight } = await figure.settings();
    assert.deepEqual([compare, highlight], ["butz", "14..19"]);
  },
);

onPage(
  "compared curves share a legend only if it is true of both",
  "curve=butz&dim=2&level=2&compare=peano&color=child",
  async (figure) => {
    await figure.at(/^Butz.*: Child 1 2 3 4$/);
    await figure.at(/^Peano.*: Child 1 2 3 4 5 6 7 8 9$/);
  },
);

onPage("curves with the same children share one", "curve=butz&dim=2&level=2&compare=z&color=child", async (figure) => {
  await figure.at("Child 1 2 3 4");
});
