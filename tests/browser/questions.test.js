// Queries, properties and locality in the viewer.

import assert from "node:assert/strict";
import { commandLine, inked, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });

/** Waits for all of Properties, since each answer that comes moves the buttons below it. */
const answered = (figure) => until("the answers", async () => !(await figure.labels()).includes("Stop"), 90_000);

onPage(
  "a dragged box shows its cover, and a picked cell its neighbours",
  "curve=z&dim=2&level=3",
  async (figure) => {
    const whole = inked(await figure.pixels());
    await figure.click("Query a box");
    await figure.page.keyboard.down("Alt");
    await figure.drag(await figure.at("Picture", 0.48, 0.55), await figure.at("Picture", 0.52, 0.45));
    await figure.page.keyboard.up("Alt");
    assert.equal((await figure.settings()).cover, "3,3:4,4");
    await figure.at("4 runs fill the box.");
    assert.ok(inked(await figure.pixels()) < whole / 2);
    await figure.click("Picture", 0.48, 0.55);
    await figure.click("Details");
    for (const neighbour of [/^−x₁:\s14$/, /^\+x₁:\s26$/, /^−x₂:\s13$/, /^\+x₂:\s37$/]) await figure.at(neighbour);
  },
  { paints: true },
);

onPage("dragging a time or a box redoes no path, and is one undo step", "curve=butz&dim=2&level=4", async (figure) => {
  await figure.click("Follow a time");
  await figure.click("Squaring");
  let { uploads } = await figure.inspect();
  await figure.drag(await figure.at("Time on the interval", 0.3), await figure.at("Time on the interval", 0.5));
  assert.equal((await figure.settings()).at, "1/2");
  await figure.at(/^τ\(1\/2\) = \(1\/2, 1\/2\)/);
  assert.equal((await figure.inspect()).uploads, uploads);
  await figure.click("Undo");
  assert.equal((await figure.settings()).at, "1/5");

  await figure.click("Done");
  await figure.click("Query a box");
  await figure.click("Beside Z");
  await figure.click("Try every position");
  await figure.at(/^At this level Z needs on average 1.72 times/);
  const { cover } = await figure.settings();
  ({ uploads } = await figure.inspect());
  await figure.drag(await figure.at("Picture", 0.5, 0.5), await figure.at("Picture", 0.7, 0.3));
  assert.notEqual((await figure.settings()).cover, cover);
  assert.equal((await figure.settings()).clusters, "6x6");
  assert.equal((await figure.inspect()).uploads, uploads);
});

onPage(
  "a click snaps to a corner, and Properties has a point with the most visits",
  "curve=butz&dim=2&level=6&visits=0,0",
  async (figure) => {
    await figure.click("Picture", 0.503, 0.505);
    await figure.at("The point (1/2, 1/2) is visited 3 times, at t = 1/6, 1/2 and 5/6.");
    await figure.click("Properties");
    await figure.at(/^Any stretch of Hilbert/);
    await answered(figure);
    await figure.click("Show me: How often is a point visited?");
    await figure.at(/is visited 4 times/);
  },
);

onPage(
  "properties follow the definition, show their witnesses, and fill a sortable table",
  "curve=butz&dim=2&level=3",
  async (figure) => {
    await figure.click("Properties");
    await figure.at(/^Hilbert never jumps/);
    await figure.element.evaluate(
      (element) => (element.settings = { definition: "[1,2} 1 [1,2} 2 [1,2} -1 [1,2}", level: 3 }),
    );
    await figure.at(/ is not compact: even a very short stretch/);
    await answered(figure);
    await figure.click("Show me: Does it jump?");
    const { level, highlight } = await figure.settings();
    assert.deepEqual([level, highlight], [2, "3..5"]);
    await figure.at(/is not continuous/);
    await figure.click("Every measure of locality");
    await figure.at("Unbounded");
    await figure.at("Plot of distance against time");
    await figure.click("Every measure of locality");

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
    await figure.at(/^Any stretch of Peano fits in a box of at most 2\.01? times/);
  },
);

onPage("a long measurement can be stopped", "curve=alfa&dim=10&level=0&style=line", async (figure, page) => {
  // The viewer never settles while bounds arrive, so this uses the mouse directly.
  await page.mouse.click(...(await figure.at("Properties")));
  await figure.at("Alfa is still being measured.");
  await until("the work to stop", async () => {
    const labels = await figure.labels();
    if (labels.includes("Start again")) return true;
    const [x, y] = await figure.at(/^(Stop|Start again)$/);
    await page.mouse.click(x, y);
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
    await figure.at(/Only Beta: hyperorthogonal/);
    await until(
      "the verdict",
      async () => (await figure.labels()).includes("By that measure, Beta is the better."),
      90_000,
    );
    await answered(figure);
    await figure.click("Show me: Does it stay compact?");
    await figure.at(
      /^The 74 cells from 59 to 132 need a box of 4 × 4 × 4 × 4 = 256, and 256 \/ 74 = 3\.46\..* up to 3 axes/,
    );
    await figure.at(/^The \d+ cells from [\d,]+ to [\d,]+ need a box of .* = 4\.\d+\..* up to 4 axes/);
    await figure.at(/^Beta is better: .* only approaches/);
    await figure.click("Show the whole curve");
    assert.deepEqual(await figure.settings(), { curve: "beta", dim: 4, level: 1, compare: "butz" });
    await answered(figure);
    await figure.click("Every property, with proofs");
    for (const answer of [/^Beta +Yes, proved/, /^Butz +No, proved/]) await figure.at(answer);
    await figure.click("Show me: Hyperorthogonal");
    const { compare, highlight } = await figure.settings();
    assert.deepEqual([compare, highlight], ["butz", "14..19"]);
  },
);

onPage(
  "compared curves share a legend only if it is true of both",
  "curve=butz&dim=2&level=2&compare=peano&color=child",
  async (figure) => {
    await figure.at(/^Hilbert.*: Child 1 2 3 4$/);
    await figure.at(/^Peano.*: Child 1 2 3 4 5 6 7 8 9$/);
  },
);

onPage("curves with the same children share one", "curve=butz&dim=2&level=2&compare=z&color=child", async (figure) => {
  await figure.at("Child 1 2 3 4");
});
