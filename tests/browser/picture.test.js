// Exploring the picture with the pointer, the keys and fingers.

import assert from "node:assert/strict";
import { changed, inked, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });

onPage(
  "definition and picture point at each other, and cells can be picked",
  "curve=butz&dim=2&level=2",
  async (figure) => {
    const whole = inked(await figure.pixels());
    await figure.hover(/^Child 3:/);
    assert.ok(inked(await figure.pixels()) < whole / 2);
    // The shape fills nine tenths of the picture's height.
    const [[left, top], [right, bottom]] = [await figure.at("Picture", 0, 0), await figure.at("Picture", 1, 1)];
    const cell = (x, y) => [
      0.5 + (((x - 1.5) / 4) * 0.9 * (bottom - top)) / (right - left),
      0.5 - ((y - 1.5) / 4) * 0.9,
    ];
    await figure.hover("Picture", ...cell(3, 3));
    await figure.at(/^Child 3 runs backwards/);

    await figure.element.evaluate((element) =>
      element.addEventListener("cellselect", ({ detail }) => (window.picked = detail)),
    );
    await figure.click("Picture", ...cell(2, 1));
    assert.deepEqual(await figure.page.evaluate(() => window.picked), { index: 7n, cell: [2, 1], level: 2 });
    await figure.at("Step 7: −x₁");
    await figure.click("Details");
    await figure.at("Level 2: child 4 at (2, 1)");
    await figure.at(/1 × 4 \+ 3 = 7$/);
  },
  { paints: true },
);

onPage(
  "in 3D the nearest cell is picked, and one can step into its child and out",
  "curve=butz&dim=3&level=1&style=tiles&camera=0,90&projection=orthographic",
  async (figure) => {
    await figure.click("Picture", 0.45, 0.6);
    assert.equal((await figure.settings()).cell, "7");
    await figure.click("Details");
    await figure.click("Step into child 8");
    assert.deepEqual(
      [(await figure.settings()).focus, (await figure.inspect()).panes[0]],
      ["8", { ...(await figure.inspect()).panes[0], cells: 8, level: 2 }],
    );
    await figure.click("Out of child 8");
    assert.equal((await figure.settings()).focus, undefined);
  },
);

onPage(
  "playing and orbiting upload nothing, and an idle viewer draws nothing",
  "curve=butz&dim=3&level=2",
  async (figure, page) => {
    await page.evaluate(() => {
      const original = WebGL2RenderingContext.prototype.texSubImage2D;
      window.uploads = 0;
      WebGL2RenderingContext.prototype.texSubImage2D = function (...args) {
        window.uploads += args[6] === this.RGB_INTEGER;
        return original.apply(this, args);
      };
    });
    const whole = await figure.pixels();
    await figure.click("Timeline", 0.25);
    assert.ok(inked(await figure.pixels()) < inked(whole) * 0.7);
    const { time } = await figure.settings();
    await figure.click("One cell forward");
    assert.ok(Math.abs((await figure.settings()).time - (Math.floor(time * 63) + 1) / 63) < 1e-6);
    await page.mouse.click(...(await figure.at("Play")));
    await until("the path to grow", async () => (await figure.settings()).time > 0.35);
    await until("the end", async () => (await figure.settings()).time === undefined);
    await figure.drag(await figure.at("Picture", 0.1, 0.5), await figure.at("Picture", 0.2, 0.5));
    assert.ok(changed(whole, await figure.pixels()) > 0.02);
    assert.equal(await page.evaluate(() => window.uploads), 0);

    await page.waitForTimeout(700);
    const { frames } = await figure.inspect();
    await page.waitForTimeout(700);
    assert.equal((await figure.inspect()).frames, frames);

    await figure.drag(await figure.at("End of the section"), await figure.at("Timeline", 0.51));
    assert.equal((await figure.settings()).range, "0..32");
    assert.ok((await page.evaluate(() => window.uploads)) > 0);
  },
  { paints: true },
);

for (const [reducedMotion, morphs] of [
  ["no-preference", true],
  ["reduce", false],
]) {
  onPage(
    `with motion set to ${reducedMotion}, a change of level ${morphs ? "morphs" : "does not morph"}`,
    "curve=butz&dim=2&level=2",
    async (figure) => {
      const { frames } = await figure.inspect();
      await figure.element.evaluate((element) => (element.setAttribute("level", "3"), element.ready));
      assert.equal((await figure.inspect()).frames - frames > 2, morphs);
    },
    { reducedMotion },
  );
}

onPage(
  "a hidden axis can be sliced and swept, and a collapsed view says so",
  "curve=harmonious&dim=4&level=2&projection=orthographic",
  async (figure, page) => {
    await figure.at(/differ only in x₄ are drawn on top of each other/);
    await figure.click("Axes");
    await figure.click("Slice of x₄", 0.65);
    assert.deepEqual([(await figure.settings()).slice, (await figure.inspect()).panes[0].cells], ["4:2", 64]);
    assert.ok(!(await figure.labels()).some((label) => label.includes("on top of")));
    await page.mouse.click(...(await figure.at("Sweep x₄")));
    await until("the sweep to wrap round", async () => (await figure.settings()).slice === "4:0");
    await figure.click("Add a rotation");
    assert.equal((await figure.settings()).rotate, "1:4:30");
  },
);

onPage(
  "zooming refines a deep curve, and an index leads to its cell",
  "curve=butz&dim=2&level=40",
  async (figure, page) => {
    await figure.at(/Showing level 7: level 40 has too many cells/);
    await figure.hover("Picture", 0.6, 0.4);
    for (let turn = 0; turn < 12 && (await figure.inspect()).panes[0].level < 12; turn++) {
      await page.mouse.wheel(0, -400);
      await figure.settle();
    }
    assert.ok((await figure.inspect()).panes[0].level >= 12);

    const index = String(2n ** 79n + 12345n);
    await figure.click("Go to index");
    await page.keyboard.insertText(index);
    await figure.press("Enter");
    const [pane] = (await figure.inspect()).panes;
    assert.ok(pane.level === 40 && pane.cells < 20_000 && inked(await figure.pixels()) > 0.1);
    await figure.click("Close the cell");
    await figure.click("Picture");
    assert.equal((await figure.settings()).cell, index);
  },
  { paints: true },
);

onPage(
  "two curves share a camera and name their first difference",
  "curve=z&dim=3&level=2",
  async (figure) => {
    await figure.click("Compare");
    await figure.click("Butz");
    assert.equal((await figure.settings()).compare, "butz");
    const second = await figure.pixels("Second picture");
    await figure.drag(await figure.at("Picture", 0.1, 0.3), await figure.at("Picture", 0.3, 0.3));
    assert.ok(changed(second, await figure.pixels("Second picture")) > 0.02);
    await figure.click("First difference at index 1");
    await figure.at("Index 1: Z (1, 0, 0), Butz (0, 1, 0)");
  },
  { paints: true },
);

onPage(
  "the keyboard alone reaches the picture, the controls and the help",
  "curve=z&dim=2&level=2",
  async (figure, page) => {
    await figure.press("]", "n", "s", "+", "ArrowLeft");
    const { pan, ...rest } = await figure.settings();
    assert.deepEqual(rest, { curve: "u", dim: 2, level: 3, style: "tube", zoom: 1.5 });
    assert.match(pan, /^-0\.\d+,0$/);
    await figure.press("?");
    await figure.at("Reset the camera");
    await figure.press("Escape");
    await until("Tab to reach the Learn tab", async () => {
      await page.keyboard.press("Tab");
      return (await figure.focused()) === "Learn";
    });
    await figure.press("Enter");
    await figure.click("Base-camp's excursions");
    await figure.click("Next");
    assert.equal((await figure.settings()).range, "128..256");
  },
);

onPage(
  "two fingers zoom, and a link can be copied",
  "curve=butz&dim=2",
  async (figure, page) => {
    const [x, y] = await figure.at("Picture");
    const session = await page.context().newCDPSession(page);
    for (const [type, spread] of [
      ["touchStart", 30],
      ["touchMove", 40],
      ["touchMove", 60],
      ["touchMove", 90],
      ["touchEnd"],
    ]) {
      const touchPoints = spread ? [-1, 1].map((side, id) => ({ x: x + side * spread, y, id })) : [];
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await figure.settle();
    }
    assert.ok((await figure.settings()).zoom > 2);
    await figure.click("Share");
    await figure.click("Copy link");
    assert.match(
      await page.evaluate(() => navigator.clipboard.readText()),
      /index\.html#curve=butz&dim=2&level=5&zoom=/,
    );
  },
  { hasTouch: true, viewport: { width: 390, height: 844 }, permissions: ["clipboard-read", "clipboard-write"] },
);

onPage(
  "millions of cells are drawn in at most 16 bytes each",
  "curve=butz&dim=2&level=3",
  async (figure) => {
    for (const [settings, cells] of [
      [{ dim: 2, level: 11 }, 2 ** 22],
      [{ dim: 3, level: 7 }, 2 ** 21],
    ]) {
      await figure.element.evaluate((element, settings) => ((element.settings = settings), element.ready), settings);
      const [pane] = (await figure.inspect()).panes;
      assert.ok(pane.cells === cells && pane.bytes <= 16 * cells);
      assert.ok(inked(await figure.pixels()) > 0.1);
    }
  },
  { paints: true, viewport: { width: 500, height: 700 } },
);

onPage(
  "notes and the first difference stand clear of the pictures",
  "curve=z&dim=4&level=20&compare=u",
  async (figure) => {
    const [, bottom] = await figure.at("Second picture", 1, 1);
    for (const label of [/^Showing level/, /^First difference/])
      assert.ok((await figure.at(label, 0, 0))[1] >= bottom, label);
  },
);

onPage(
  "the viewer survives any size, down to none",
  "",
  async (figure) => {
    const resize = (width, height) =>
      figure.element.evaluate((element, size) => void Object.assign(element.style, size), { width, height });
    const busy = {
      curve: "beta",
      dim: 4,
      level: 1,
      compare: "butz",
      cell: 3,
      cover: "0,0,0,0:1,1,0,0",
      labels: "axes,numbers",
    };
    for (const [controls, settings, key] of [
      ["none", { dim: 2, level: 2 }],
      ["all", busy],
      ["all", { level: 1 }, "e"],
    ]) {
      await figure.element.evaluate(
        (element, [controls, settings]) => {
          element.setAttribute("controls", controls);
          element.settings = settings;
        },
        [controls, settings],
      );
      if (key) await figure.press(key);
      for (const [width, height] of [
        [0, 0],
        [1, 1],
        [15, 15],
        [0, 300],
        [20, 300],
        [90, 90],
        [300, 0],
        [300, 20],
        [950, 130],
      ]) {
        await resize(`${width}px`, `${height}px`);
        await figure.settle();
      }
      await resize("", "");
      await figure.press("Escape");
      assert.ok(inked(await figure.pixels()) > 0.005);
    }
  },
  { paints: true, viewport: { width: 950, height: 560 }, deviceScaleFactor: 0.5 },
);

onPage("style and comparison are offered at every width", "level=1", async (figure, page) => {
  for (const width of [905, 390]) {
    await page.setViewportSize({ width, height: 700 });
    await figure.settle();
    await figure.click("Compare");
    await figure.at("Swap");
    if (!(await figure.labels()).includes("Look")) await figure.click("More");
    await figure.click("Look");
    await figure.at("Style: Tiles");
  }
});
