// The explanatory views (children, lanes, growth and the inside of 3D), and a newcomer's first
// steps.

import assert from "node:assert/strict";
import { changed, commandLine, inked, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });
const cellsOf = (...args) =>
  commandLine("path", ...args)
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
const wordsOf = async (figure) => (await figure.inspect()).lettering.words.map((word) => word.text);

onPage("the first screen offers a start and the course, and names Hilbert", "", async (figure, page) => {
  await figure.at("Hilbert's curve");
  const [course] = await Promise.all([page.context().waitForEvent("page"), figure.click("Read the course")]);
  assert.match(course.url(), /\/some\/where\/course\/index\.html$/);
  await course.close();
  await figure.click("Use your own data");
  await figure.at("Open a file");
  await figure.click("Learn");
  await figure.click("One-minute start");
  await figure.at(/^A space-filling curve is an order/);
  for (let step = 1; step < 5; step++) await figure.click("Next");
  assert.equal((await figure.settings()).projection, "children");
  for (const label of ["Next", "Done"]) await figure.click(label);
  assert.equal((await figure.settings()).dim, 2);
  await figure.at("Raise level");
});

onPage(
  "the dimension leads to panels, a click steps into one, and all can be undone",
  "curve=beta&dim=3&level=1",
  async (figure) => {
    const first = await figure.settings();
    await figure.click("Raise dimension");
    await figure.at("The level is now 2, to suit the dimension");
    assert.deepEqual(await figure.settings(), {
      curve: "beta",
      dim: 4,
      level: 2,
      projection: "children",
      color: "axis",
    });
    // The click lands in the fourth child's panel, which is up and to the right of its label.
    const { words } = (await figure.inspect()).lettering;
    const [left, top] = words.find((word) => word.text === "4" && word.bounds[3] < 600 && word.bounds[1] > 90).bounds;
    await figure.page.mouse.click(left + 50, top - 30);
    await figure.settle();
    assert.deepEqual([(await figure.settings()).focus, (await figure.inspect()).panes[0].cells], ["4", 16]);
    await figure.press("Control+z");
    await figure.click("Undo");
    assert.deepEqual(await figure.settings(), first);
    await figure.press("Control+y");
    assert.equal((await figure.settings()).dim, 4);
  },
);

onPage(
  "lanes close in on an index, name its steps, and zoom by the wheel",
  "curve=alfa&dim=4&level=2&projection=lanes",
  async (figure, page) => {
    await figure.click("Go to index");
    await page.keyboard.insertText("22");
    await figure.press("Enter");
    assert.equal((await figure.settings()).range, "6..38");
    const cells = cellsOf("alfa", "-d", "4", "-l", "2", "--range", "6..38");
    const steps = cells.slice(1).map((cell, before) => {
      const axis = cell.findIndex((value, axis) => value !== cells[before][axis]);
      return `${cell[axis] > cells[before][axis] ? "+" : "−"}x${"₁₂₃₄"[axis]}`;
    });
    assert.deepEqual(
      (await wordsOf(figure)).filter((word) => /^[+−]x.$/.test(word)),
      steps,
    );
    await figure.hover("Lanes");
    await page.mouse.wheel(0, -200);
    await until("the lanes to zoom", async () => (await figure.inspect()).panes[0].cells < 32);
    await figure.settle();
    await figure.click("Zoom out");
    assert.equal((await figure.settings()).range, undefined);
  },
);

onPage(
  "a strip of lanes picks in the picture, and each axis has a voice",
  "curve=butz&dim=3&level=1&speed=8",
  async (figure, page) => {
    await page.evaluate(() => {
      const { start } = OscillatorNode.prototype;
      window.notes = [];
      OscillatorNode.prototype.start = function (...args) {
        window.notes.push(Math.round(this.frequency.value));
        return start.apply(this, args);
      };
    });
    for (const label of ["Look", "Lanes under the picture", "Playback"]) await figure.click(label);
    await figure.click("Sound: a voice for each axis");
    await figure.press("Escape");
    await figure.click("Lanes", 0.55, 0.5);
    assert.equal((await figure.settings()).cell, "4");
    await figure.click("Timeline", 0.01);
    for (let step = 0; step < 4; step++) await figure.click("One cell forward");
    await figure.at("Step 4: +x₃");
    // The steps are +x₁, +x₂, −x₁ and +x₃. Each axis is an octave above the one before, and rises with its coordinate.
    assert.deepEqual((await page.evaluate(() => window.notes)).slice(-4), [147, 294, 131, 588]);
  },
);

onPage(
  "a column explains itself, plays alone, and is its curve's again when reversed twice",
  "curve=beta&dim=3&level=2",
  async (figure, page) => {
    await figure.click(/^Child 2:/);
    await figure.at(/^Child 2 runs forwards, with its own axes x₁′ along −x₃, .* The move to it is \+x₁\.$/);
    await figure.click("Reverse");
    assert.equal((await figure.settings()).curve, undefined);
    await figure.click("Reverse");
    assert.deepEqual(await figure.settings(), { curve: "beta", dim: 3, level: 2 });
    await page.mouse.click(...(await figure.at("Play it")));
    await until("the copy to move", async () => (await figure.settings()).grow > 0.16);
    await figure.click("Growth", 0.45);
    await figure.at(/^Each copy turns/);
    assert.deepEqual([(await figure.settings()).range, (await figure.inspect()).panes[0].cells], ["8..16", 8]);
    await figure.click("One phase forward");
    assert.equal((await figure.settings()).grow, 0.55);
    await figure.click("Stop growing");
    assert.deepEqual(await figure.settings(), { curve: "beta", dim: 3, level: 2 });
  },
);

onPage(
  "a cube can be cut open and followed from inside, with nothing uploaded",
  "curve=butz&dim=3&level=3",
  async (figure) => {
    const whole = await figure.pixels();
    await figure.click("Axes");
    await figure.click("Place of the cut", 0.5);
    assert.deepEqual([(await figure.settings()).cut, (await figure.inspect()).panes[0].cells], ["3:0.5", 256]);
    assert.ok(inked(await figure.pixels()) < 0.8 * inked(whole));
    await figure.click("Timeline", 0.3);
    const [still, { uploads }] = [await figure.pixels(), await figure.inspect()];
    await figure.element.evaluate((element) => (element.setAttribute("follow", "on"), element.ready));
    assert.equal((await figure.settings()).follow, "on");
    await figure.element.evaluate(
      (element) => ((element.settings = { ...element.settings, time: 0.31 }), element.ready),
    );
    await figure.drag(await figure.at("Picture", 0.1, 0.5), await figure.at("Picture", 0.2, 0.5));
    assert.ok(changed(still, await figure.pixels()) > 0.05);
    assert.equal((await figure.inspect()).uploads, uploads);
  },
  { paints: true, viewport: { width: 1000, height: 560 } },
);

onPage(
  "a picked cell's index is made from its bits as in the paper",
  "curve=u&dim=3&level=4&cell=2018&style=line",
  async (figure) => {
    await figure.at("Index 2,018: (1, 11, 6)");
    await figure.click("Details");
    await figure.at(/^Column-ranking/);
    await figure.at("011 111 100 010 in binary is 2,018");
  },
);

onPage("presenting leaves only the picture", "curve=butz&dim=2&level=2", async (figure) => {
  await figure.click("Present");
  assert.deepEqual((await figure.inspect()).room, [1280, 760]);
  await figure.press("]", "Escape");
  await figure.at("Present");
  assert.equal((await figure.settings()).level, 3);
});

onPage(
  "two unlike curves both show their counts and definitions",
  "curve=butz&dim=2&level=3&compare=peano",
  async (figure) => {
    for (const label of ["64 cells and 729 cells", /^Peano Child 9:/, "One has 4 children, and the other 9."])
      await figure.at(label);
  },
);

onPage(
  "the step buttons move a picked cell, and stop at the end",
  "curve=alfa&dim=4&level=2&cell=254",
  async (figure) => {
    await figure.click("One cell forward");
    await figure.click("One cell forward");
    assert.equal(Number((await figure.settings()).cell), 255);
    await figure.click("One cell back");
    await figure.at(/^Step 254: /);
  },
);

onPage("a row of levels moves with the level", "dim=2&level=3", async (figure) => {
  await figure.click("Look");
  await figure.click("Levels in a row");
  const cells = async () => (await figure.inspect()).panes.map((pane) => pane.cells);
  assert.deepEqual(await cells(), [4, 16, 64]);
  await figure.click("Raise level");
  assert.deepEqual(await cells(), [16, 64, 256]);
});

onPage(
  "play runs through what animate says, and the same goes into a GIF",
  "dim=3&level=1&size=64px",
  async (figure, page) => {
    const press = async (label) => page.mouse.click(...(await figure.at(label)));
    for (const [animate, hasMoved] of [
      ["turn", ({ camera }) => camera !== undefined],
      ["slice", ({ slice }) => slice === "3:1"],
    ]) {
      await figure.element.evaluate(
        (element, animate) => ((element.settings = { ...element.settings, animate }), element.ready),
        animate,
      );
      await press("Play");
      await until(animate, async () => hasMoved(await figure.settings()));
      await press("Pause");
      await figure.at("Play");
    }
    const start = await figure.element.evaluate(async (element) => (await element.export("gif")).slice(0, 6).text());
    assert.equal(start, "GIF89a");
  },
);

onPage("a sweep ends when its axis goes", "curve=maehara&dim=3&level=2", async (figure) => {
  await figure.click("Axes");
  await figure.click("Sweep x₃");
  await figure.click("Lower dimension");
  assert.deepEqual(await figure.settings(), { curve: "maehara", dim: 2, level: 4 });
});
