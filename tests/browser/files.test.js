// What goes in and out of the page: links, definitions and exports.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { BINARY, changed, commandLine, inked, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });
const message = (page) => page.getByRole("alert");
const definitionOf = (figure) => figure.element.evaluate((element) => element.definitionText);

async function download(figure, format) {
  await figure.click("Export");
  await figure.click(`Format: ${format}`);
  const [file] = await Promise.all([figure.page.waitForEvent("download"), figure.click("Download")]);
  await until("the dialog to close", async () => !(await figure.labels()).includes("Download"));
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

onPage(
  "each control changes the picture, and both files download and parse",
  "dim=3",
  async (figure, page) => {
    let before = await figure.pixels();
    assert.ok(inked(before) > 0.05);
    for (const clicks of [
      ["Lower level"],
      ["Beta"],
      ["Projection", "Petrie"],
      ["Raise dimension"],
      ["Look", "Style: Tiles"],
      ["Curves", "Coil"],
      ["Lower level"],
      ["Projection", "Perspective"],
    ]) {
      for (const label of clicks) await figure.click(label);
      const now = await figure.pixels();
      assert.ok(changed(before, now) > 0.005 && inked(now) > 0.002, clicks.join());
      before = now;
    }
    assert.deepEqual(await figure.settings(), {
      curve: "coil",
      dim: 4,
      level: 1,
      style: "tiles",
      projection: "perspective",
      color: "axis",
    });
    assert.equal(`${await definitionOf(figure)}\n`, commandLine("describe", "coil", "-d", "4").toString());

    await figure.click("Look");
    await figure.click("Style: Line");
    const svg = await download(figure, "SVG");
    assert.equal(svg.name, "coil-4d-level1.svg");
    const segments = await page.evaluate((text) => {
      const paths = new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("#curve path");
      return [...paths].flatMap((path) => path.getAttribute("d").match(/L/g)).length;
    }, svg.bytes.toString());
    assert.ok(segments >= 80);
    const records = (await download(figure, "OBJ")).bytes
      .toString()
      .split("\n")
      .map((line) => line.split(" ")[0]);
    assert.deepEqual(
      ["v", "l"].map((kind) => records.filter((record) => record === kind).length),
      [81, 80],
    );
  },
  { paints: true, antialias: true, deviceScaleFactor: 0.5 },
);

onPage(
  "the element and the command line write the same files",
  "curve=beta&dim=4&level=2&slice=2:1&camera=50,10",
  async (figure) => {
    for (const format of ["svg", "pdf", "tikz", "obj", "stl", "glb", "csv"]) {
      const digest = await figure.element.evaluate(async (element, format) => {
        const bytes = await (await element.export(format)).arrayBuffer();
        return [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))];
      }, format);
      const file = commandLine(..."export beta -d 4 -l 2 --slice 2:1 --camera 50,10 -o - --format".split(" "), format);
      assert.deepEqual(digest, [...new Uint8Array(await crypto.subtle.digest("SHA-256", file))], format);
    }
    await assert.rejects(
      figure.element.evaluate((element) => element.export("bmp")),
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

onPage(
  "a typed size counts at once, and a faulty one stays in its field and blocks the file",
  "curve=beta&level=1",
  async (figure, page) => {
    for (const label of ["Export", "Format: STL", "Size"]) await figure.click(label);
    await page.keyboard.insertText("60x");
    await figure.at(/^Size "60x" is not a length with a unit/);
    assert.ok(!(await figure.labels()).includes("Download"));
    await figure.press("Backspace");
    await figure.at(/^It measures 60\.0 × .* mm\. The path is \d+\.\d mm thick\.$/);
    const [file] = await Promise.all([page.waitForEvent("download"), figure.click("Download")]);
    assert.ok(
      (await readFile(await file.path())).equals(
        commandLine(..."export beta -l 1 --size 60mm --format stl -o -".split(" ")),
      ),
    );
  },
);

onPage(
  "each shape has a picture of its own, and a terrain prints as the command line makes it",
  "curve=butz&dim=2&level=3",
  async (figure, page) => {
    await figure.click("Look");
    let before = await figure.pixels();
    for (const style of ["Outline", "Fill", "Wall", "Terrain"]) {
      await figure.click(`Style: ${style}`);
      const now = await figure.pixels();
      assert.ok(changed(before, now) > 0.03, style);
      before = now;
    }
    assert.ok(inked(before) > 0.05);
    for (const label of ["Export", "3D print"]) await figure.click(label);
    await figure.at(/^About /);
    const [file] = await Promise.all([page.waitForEvent("download"), figure.click("Download")]);
    const expected = commandLine(..."export butz -d 2 -l 3 --style terrain --base 2mm --format stl -o -".split(" "));
    assert.ok((await readFile(await file.path())).equals(expected));
  },
  { paints: true, deviceScaleFactor: 0.5 },
);

onPage("sharing says when a link will not do what it seems to", "definition=[1}", async (figure) => {
  await figure.click("Share");
  assert.equal(await message(figure.page).count(), 0);
  await figure.at(/^Your text has a fault/);
  await figure.at(/work only here/);
});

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
  { paints: true },
);

onPage(
  "the editor redraws as one types, and keeps the text and picture through a fault",
  "",
  async (figure, page) => {
    await figure.click("Invent");
    await figure.click("Type a definition");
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
    await figure.click("Reverse");
    assert.equal((await figure.settings()).definition, "# mine\n[2,1} 1 {1,2] 2 [1,2} -1 [-2,-1}");
    await until("the definition in the address", () => decodeURIComponent(page.url()).includes("{1,2]"));
  },
  { paints: true },
);

onPage("a dropped definition opens in any encoding, and a dropped export restores its view", "", async (figure) => {
  const text = "[1}\u00a01 {\u20131]";
  for (const [level, bytes] of [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from("[1}\xa01 {\x961]", "latin1"),
  ].entries()) {
    await figure.element.evaluate((element, level) => (element.settings = { level }), level);
    await figure.drop("mine.txt", bytes);
    await until("the definition", async () => (await definitionOf(figure)) === "[1} 1 {-1]");
  }
  await figure.drop("old.txt", Buffer.from("# mine\r[-1} 1\r\n[1}"));
  await until("the lines", async () => (await figure.settings()).definition === "# mine\n[-1} 1\n[1}");
  for (const [level, format] of ["svg", "obj", "glb"].entries()) {
    await figure.drop(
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
  "the command that Share copies makes the picture on screen, whatever its texts hold",
  `definition=${encodeURIComponent("[1,2} 1 [1,2} 2 [1,2} -1 [1,2}")}&level=2&rotate=1:2:-30&heading=${encodeURIComponent("It's $(false) `false` & \\n")}`,
  async (figure, page) => {
    for (const label of ["Share", "Copy as a command"]) await figure.click(label);
    const command = await until("the command", () => page.evaluate(() => navigator.clipboard.readText()));
    const script = `wellfolded() { "$0" "$@"; }; ${command.replace(/figure\.svg$/, "- --format svg")}`;
    assert.equal(
      execFileSync("bash", ["--norc", "-c", script, BINARY], { encoding: "utf8" }),
      await figure.element.evaluate(async (element) => (await element.export("svg")).text()),
    );
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);
