// The user's own data, in the viewer and in a figure.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { join } from "node:path";
import { Figure, ROOT, commandLine, launch, serve, until, viewerTests, withPage } from "./support.js";

const onPage = await viewerTests({ paints: false });
const rows = Array.from({ length: 40 }, (_, n) => `<b>Ort ${n}</b>;${(n * 37) % 90},5;${(n * 53) % 170}`);
const PLACES = Buffer.from(["\ufeffName;Latitude;Longitude", ...rows, ""].join("\r\n"));

onPage("a spreadsheet's places become eight parts, and a sorted table", "", async (figure, page) => {
  await figure.drop("places.csv", PLACES);
  await figure.at(/^Tour: /);
  for (let parts = 1; parts < 8; parts++) await figure.click("Raise the number of parts");
  await figure.click("Drag a query");
  await figure.drag(await figure.at("Picture", 0.4, 0.4), await figure.at("Picture", 0.6, 0.6));
  await figure.at(/^Parts that the query touches: \d of 8/);
  await figure.click("Rank the curves");
  await figure.click(/^Peano: /);
  await until("the new order", async () => (await figure.settings()).curve === "peano");
  const [file] = await Promise.all([page.waitForEvent("download"), figure.click("Download the sorted table")]);
  assert.deepEqual(
    await readFile(await file.path()),
    commandLine("sort", "peano", "--parts", "8", { input: PLACES, stdio: "pipe" }),
  );
  await page.getByRole("textbox", { name: "Go to index" }).fill("0");
  await page.keyboard.press("Enter");
  await figure.at(/^Part 1: <b>Ort 0<\/b>;0,5;0/);
});

onPage("any other file shows its bytes", "", async (figure, page) => {
  await figure.drop("a.out", Buffer.concat([Buffer.from("\x7fELF"), Buffer.alloc(5000)]));
  await figure.at(/^00 Text Control High FF/);
  await page.getByRole("textbox", { name: "Go to index" }).fill("1");
  await page.keyboard.press("Enter");
  await figure.at(/^Offset 0x1: 45 +"E"/);
  await figure.click("Close the file");
  assert.equal((await figure.settings()).bytes, undefined);
});

onPage(
  "a pasted column is laid along the curve, undo brings back the one before, and a reload keeps it",
  "",
  async (figure) => {
    const paste = (text) =>
      figure.element.locator("canvas").evaluate((canvas, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        canvas.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, text);
    await paste("rain\n3\n0\n12\n7\n1\n");
    await figure.at("Mean 0 3 6 9 12");
    await paste("snow\n4\n0\n2\n");
    await figure.at("Mean 0 1 2 3 4");
    await figure.click("Undo");
    await figure.at("Mean 0 3 6 9 12");
    await figure.page.reload();
    await figure.live();
    await figure.at("Mean 0 3 6 9 12");
  },
);

onPage("a paste that goes to the body, as in Firefox, is taken too", "", async (figure, page) => {
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "rain\n3\n0\n12\n7\n1\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await figure.at("Mean 0 3 6 9 12");
});

const [server, other, browser] = await Promise.all([serve(), serve({ "/places.csv": { body: PLACES } }), launch()]);
after(() => (server.close(), other.close(), browser.close()));

test("a link asks for a file that is not on its own origin, and takes it when dropped", () =>
  withPage(browser, {}, async (page) => {
    const figure = await Figure.open(page, server.site, `curve=z&parts=5&points=${other.origin}/places.csv`);
    await page.getByRole("alert").getByText("this view needs the file").waitFor();
    await figure.drop("places.csv", PLACES);
    await figure.at(/^Part 1 2 3 4 5$/);
    assert.equal((await figure.settings()).curve, "z");
    page.problems.length = 0;
  }));

test("an element's author may name any URL, and its export has the data", () =>
  withPage(browser, {}, async (page) => {
    server.pages["/figure"] = `<script type="module" src="${server.site}wellfolded.js"></script>
      <space-filling-curve points="${other.origin}/places.csv" parts="4"></space-filling-curve>`;
    await page.goto(`${server.origin}/figure`);
    const figure = new Figure(page);
    await figure.live();
    await figure.at("Part 1 2 3 4");
    assert.match(await figure.element.evaluate(async (element) => (await element.export("svg")).text()), />Part</);
  }));

const published = (name) => readFile(join(ROOT, "tests/data/files", name));

onPage("a genome says what it was read as, names its places, and can be read otherwise", "", async (figure, page) => {
  await figure.drop("depth.txt", Buffer.from("chr2\t0\t2000000\t7\nchr1\t0\t3000000\t5\n"));
  await figure.at(/^Read as bedGraph/);
  await page.getByRole("textbox", { name: "Go to index" }).fill("chr2:1,200,000");
  await page.keyboard.press("Enter");
  await figure.at(/^chr2:1,[12]\d\d,\d{3}.*7$/);
  await figure.click("Read it another way");
  await figure.click("Meaning of end");
  await figure.click("Length");
  await figure.at(/the length in column end/);
  await figure.click("Undo");
  await until("the first reading", async () => (await figure.settings()).columns === undefined);
});

onPage("addresses open from the top left, and a bad line is named", "curve=z&dim=3", async (figure) => {
  await figure.drop("list", Buffer.from("10.0.0.0/8\nnonsense\n11.0.0.0/8\n"));
  await figure.at(/line 2: "nonsense" is not an address/);
  await figure.drop("quarters.tsv", await published("quarters.tsv"));
  await figure.at(/^Read as ranges/);
  assert.deepEqual(await figure.settings(), { values: "quarters.tsv", rotate: "1:2:-90" });
  await figure.click("Start at the top left");
  assert.equal((await figure.settings()).rotate, undefined);
});

onPage("GeoJSON comes back as GeoJSON, and Parquet is named", "", async (figure, page) => {
  await figure.drop("a.parquet", Buffer.from("PAR1\x15\x04\x00", "latin1"));
  await figure.at(/this is a Parquet file; save it as CSV/);
  const places = await published("places.geojson");
  await figure.drop("places.geojson", places);
  const [file] = await Promise.all([page.waitForEvent("download"), figure.click("Download the sorted GeoJSON")]);
  assert.match(file.suggestedFilename(), /\.geojson$/);
  assert.deepEqual(await readFile(await file.path()), commandLine("sort", "butz", { input: places }));
});

onPage("every guess can be overruled", "", async (figure) => {
  await figure.drop("cells.csv", commandLine("path", "z", "-d", "2", "-l", "2"));
  await figure.at(/^cells.csv was read as the cells of a path/);
  await figure.click("Read as: Points");
  await figure.at(/^Read as points/);
  await figure.click("Read it another way");
  await figure.click("Read as a path's cells");
  await figure.at(/This is z|agrees with z/);
  await figure.press("Escape");

  await figure.drop(
    "paper.tex",
    Buffer.from("\\documentclass{article}\n\\begin{document}\nA text.\n\\end{document}\n"),
  );
  await until("the bytes", async () => (await figure.settings()).bytes === "paper.tex");
  await figure.drop("maze.l", await published("fractint.l"));
  await figure.at(/^Read maze.l as a definition/);
  await figure.click("Data");
  await figure.click("Read as: Bytes");
  await until("the bytes", async () => (await figure.settings()).bytes === "maze.l");
});

onPage("one of a Fractint file's entries is chosen from a list", "", async (figure) => {
  const koch = "Koch {\n Angle 6\n Axiom F\n F=F+F--F+F\n}";
  await figure.drop("two.l", Buffer.concat([await published("fractint.l"), Buffer.from(koch)]));
  await figure.click("Entry");
  await figure.click("Koch");
  await until("the entry", async () => (await figure.settings()).definition === koch);
});

const LONG_NAME = `why? ${"long ".repeat(20)}.csv`;
onPage(
  "a link finds its file by the whole name",
  `points=${encodeURIComponent(LONG_NAME)}&parts=2`,
  async (figure, page) => {
    await figure.at(/this view needs the file/i);
    await figure.drop(LONG_NAME, await published("weights.csv"));
    await figure.at(/^Tour: /);
    assert.equal((await figure.settings()).parts, 2);
    // The browser logs the attempt to fetch the file.
    page.problems.length = 0;
  },
);

test("the notebook's widget shows an array, and then the one that replaces it", async () => {
  const widget = await readFile(join(ROOT, "python/wellfolded/figure.js"));
  const html = `<script type="module" src="/some/where/wellfolded.js"></script>`;
  const [server, browser] = await Promise.all([serve({ "/": html, "/figure.js": { body: widget } }), launch()]);
  after(() => (server.close(), browser.close()));
  await withPage(browser, {}, async (page) => {
    await page.goto(server.origin);
    await page.evaluate(async () => {
      const state = { controls: "all", height: 700 };
      const listeners = {};
      window.show = (name, text) => {
        state._array = { name, content: new DataView(new TextEncoder().encode(text).buffer) };
        state.settings = { curve: "hilbert", points: name, columns: "x,y" };
        listeners["change:settings"]?.();
      };
      window.show("array-1.csv", "x,y\n0,0\n1,1\n0,1\n");
      const model = {
        get: (name) => state[name],
        set: (name, value) => (state[name] = value),
        save_changes() {},
        on: (event, listener) => (listeners[event] = listener),
      };
      await (await import("/figure.js")).default.render({ model, el: document.body });
    });
    const figure = new Figure(page);
    await figure.at(/\b3 points/);
    await page.evaluate(() => window.show("array-2.csv", "x,y\n0,0\n1,1\n0,1\n5,5\n"));
    await figure.at(/\b4 points/);
  });
});
