// The page, driven through its real controls.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { Figure, changed, commandLine, inked, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const onPage = (name, query, body, options = {}) =>
  test(name, () => withPage(browser, options, async (page) => body(await Figure.open(page, server.site, query), page)));
const message = (page) => page.getByRole("alert");
const definitionOf = (figure) => figure.element.evaluate((element) => element.definitionText);

async function download(figure, format) {
  await figure.click("Export");
  await figure.click(`Format: ${format}`);
  const [file] = await Promise.all([figure.page.waitForEvent("download"), figure.click("Download")]);
  await until("the dialog to close", async () => !(await figure.labels()).includes("Download"));
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

async function drop(figure, name, bytes) {
  await figure.element.locator("canvas").evaluate(
    (canvas, [name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...bytes]],
  );
}

onPage("each control changes the picture, and both files download and parse", "", async (figure, page) => {
  let before = await figure.pixels();
  assert.ok(inked(before) > 0.05);
  for (const clicks of [
    ["Lower level"],
    ["Beta"],
    ["Projection", "Petrie"],
    ["Raise dimension"],
    ["Style: Tiles"],
    ["Coil"],
  ]) {
    for (const label of clicks) await figure.click(label);
    const now = await figure.pixels();
    assert.ok(changed(before, now) > 0.005 && inked(now) > 0.002, clicks.join());
    before = now;
  }
  assert.deepEqual(await figure.settings(), { curve: "coil", dim: 4, level: 1, style: "tiles" });
  assert.equal(`${await definitionOf(figure)}\n`, commandLine("describe", "coil", "-d", "4").toString());

  await figure.click("Style: Line");
  const svg = await download(figure, "SVG");
  assert.equal(svg.name, "coil-4d-level1.svg");
  const paths = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("svg > path").length,
    svg.bytes.toString(),
  );
  assert.ok(paths >= 80);
  const records = (await download(figure, "OBJ")).bytes
    .toString()
    .split("\n")
    .map((line) => line.split(" ")[0]);
  assert.deepEqual(
    ["v", "l"].map((kind) => records.filter((record) => record === kind).length),
    [81, 80],
  );
});

onPage(
  "the element and the command line write the same files",
  "curve=beta&dim=4&level=2&slice=2:1&camera=50,10",
  async (figure) => {
    for (const format of ["svg", "tikz", "obj", "stl", "glb", "csv"]) {
      const digest = await figure.element.evaluate(async (element, format) => {
        const bytes = await (await element.export(format)).arrayBuffer();
        return [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))];
      }, format);
      const file = commandLine(..."export beta -d 4 -l 2 --slice 2:1 --camera 50,10 -o - --format".split(" "), format);
      assert.deepEqual(digest, [...new Uint8Array(await crypto.subtle.digest("SHA-256", file))], format);
    }
    await assert.rejects(
      figure.element.evaluate((element) => element.export("gif")),
      /the formats are svg/,
    );
  },
);

onPage(
  "a large export can be cancelled, and one past the limit is refused with its size",
  "curve=butz&dim=2&level=12&style=line",
  async (figure, page) => {
    page.on("download", () => assert.fail("a file was saved"));
    await figure.click("Export");
    await figure.click("Format: PNG");
    await figure.click("Download");
    await figure.click("Cancel");
    await figure.at("Download");
    await until("the worker to end", () => page.workers().length === 0);
    await figure.click("Format: STL");
    await figure.at(/would be about 10 GB/);
  },
);

onPage("bad links show their cause and leave the page usable", "curve=beta&dim=2", async (figure, page) => {
  for (const [query, cause] of [
    ["curve=beta&dim=2", /Beta is undefined in dimension 2/],
    ["curve=hilbret", /did you mean "hilbert"/],
    ["dim=0", /dimension 0/],
    ["level=4000000000", /past the limit/],
    ["%%%&=&curve", /unknown setting/],
    ["curve=<img src=x onerror=alert(1)>", /unknown curve "<img/],
  ]) {
    await page.evaluate((query) => (location.hash = query), query);
    await until(query, async () => cause.test(await message(page).textContent()));
    await assert.rejects(
      figure.element.evaluate((element) => element.ready),
      cause,
    );
  }
  await figure.click("Peano");
  assert.equal(await message(page).count(), 0);
  assert.match(page.url(), /#curve=peano&dim=3/);
});

onPage(
  "the address restores every view, and back and forward step through them",
  "curve=z&dim=3&level=2",
  async (figure, page) => {
    await figure.click("Raise level");
    await figure.click("Alfa");
    await figure.drag(await figure.at("Picture", 0.1, 0.5), await figure.at("Picture", 0.2, 0.6));
    await until("the camera in the address", () => page.url().includes("camera="));
    await page.waitForTimeout(500);
    const [settings, picture] = [await figure.settings(), await figure.pixels()];
    await page.goBack();
    await until("Z again", async () => (await figure.settings()).curve === "z");
    assert.deepEqual(await figure.settings(), { curve: "z", dim: 3, level: 3 });
    await page.goForward();
    await page.reload();
    await figure.live();
    assert.deepEqual(await figure.settings(), settings);
    assert.ok(changed(picture, await figure.pixels()) < 0.001);
  },
);

onPage("the editor redraws as one types, and keeps the text and picture through a fault", "", async (figure, page) => {
  await page.mouse.move(...(await figure.at("Butz")));
  await page.mouse.wheel(0, 2000);
  await figure.settle();
  await figure.click("Your own");
  assert.match(await definitionOf(figure), /^\{2,3,-1\] 1 \[3,1,2\} 2 \[3,1,2\}/);
  await figure.click("Definition text");
  await figure.press("Control+a");
  await page.keyboard.insertText("# mine\n".trim());
  await figure.press("Enter");
  await page.keyboard.insertText("[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}");
  await until("the new curve", async () => (await definitionOf(figure)).startsWith("[2,1}"));
  await figure.settle();
  const good = await figure.pixels();
  await figure.press("Backspace");
  await figure.at(/Line 2, column 26: unclosed bracket/);
  assert.ok(changed(good, await figure.pixels()) < 0.001);
  await page.keyboard.type("}");
  await figure.click(/^Child 2:/);
  assert.equal((await figure.settings()).definition, "# mine\n[2,1} 1 {1,2] 2 [1,2} -1 [-2,-1}");
  await until("the definition in the address", () => decodeURIComponent(page.url()).includes("{1,2]"));
});

onPage("a dropped definition opens in any encoding, and a dropped export restores its view", "", async (figure) => {
  const text = "[1}\u00a01 {\u20131]";
  for (const [level, bytes] of [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from("[1}\xa01 {\x961]", "latin1"),
  ].entries()) {
    await figure.element.evaluate((element, level) => (element.settings = { level }), level);
    await drop(figure, "mine.txt", bytes);
    await until("the definition", async () => (await definitionOf(figure)) === "[1} 1 {-1]");
  }
  for (const [level, format] of ["svg", "obj", "glb"].entries()) {
    await drop(
      figure,
      `saved.${format}`,
      commandLine(
        "export",
        "prism",
        "-l",
        `${level}`,
        "--camera",
        "5,6",
        "--style",
        "line",
        "--format",
        format,
        "-o",
        "-",
      ),
    );
    await until(format, async () => (await figure.settings()).level === level);
    assert.deepEqual(await figure.settings(), { curve: "prism", dim: 3, level, style: "line", camera: "5,6" });
  }
});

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
    await figure.at("Child 2 › 4");
  },
);

onPage(
  "in 3D the nearest cell is picked, and one can step into its child and out",
  "curve=butz&dim=3&level=1&style=tiles&camera=0,90&projection=orthographic",
  async (figure) => {
    await figure.click("Picture", 0.45, 0.6);
    assert.equal((await figure.settings()).cell, "7");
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
    assert.ok(Math.abs((await figure.settings()).time - (Math.round(time * 63) + 1) / 63) < 1e-6);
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
);

onPage("two curves share a camera and name their first difference", "curve=z&dim=3&level=2", async (figure) => {
  await figure.click("Compare");
  const [left, top] = await figure.at("No comparison");
  await figure.page.mouse.click(left, top + 29);
  await figure.settle();
  assert.equal((await figure.settings()).compare, "butz");
  const second = await figure.pixels("Second picture");
  await figure.drag(await figure.at("Picture", 0.1, 0.3), await figure.at("Picture", 0.3, 0.3));
  assert.ok(changed(second, await figure.pixels("Second picture")) > 0.02);
  await figure.click("First difference at index 1");
  await figure.at("Z: (1, 0, 0)");
  await figure.at("Butz: (0, 1, 0)");
});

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
    await figure.press("Escape", "Tab", "Tab");
    assert.match(await page.locator("[aria-live]").textContent(), /Examples/);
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
  { viewport: { width: 500, height: 700 } },
);

onPage("a dragged box shows its cover, and a picked cell its neighbours", "curve=z&dim=2&level=3", async (figure) => {
  const whole = inked(await figure.pixels());
  await figure.click("Cover a box");
  await figure.drag(await figure.at("Picture", 0.48, 0.55), await figure.at("Picture", 0.52, 0.45));
  assert.equal((await figure.settings()).cover, "3,3:4,4");
  await figure.at("Z: 4 sections, 0% more cells");
  assert.ok(inked(await figure.pixels()) < whole / 2);
  await figure.click("Picture", 0.48, 0.55);
  await figure.at("Neighbours 13, 14, 26, 37");
});

onPage(
  "properties follow the definition, show their witnesses, and fill a sortable table",
  "curve=butz&dim=2&level=3",
  async (figure) => {
    await figure.at("Face-continuous");
    await figure.element.evaluate(
      (element) => (element.settings = { definition: "[1,2} 1 [1,2} 2 [1,2} -1 [1,2}", level: 3 }),
    );
    await figure.click("Not continuous");
    await figure.click("Show me: Continuous");
    const { level, highlight } = await figure.settings();
    assert.deepEqual([level, highlight], [2, "3..5"]);
    await figure.at("Unbounded");
    await figure.at("Plot of distance against time");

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
