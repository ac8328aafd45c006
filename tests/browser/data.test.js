// The user's own data, in the viewer and in a figure.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { Figure, commandLine, launch, serve, until, viewerTests, withPage } from "./support.js";

const onPage = await viewerTests({ paints: false });
const rows = Array.from({ length: 40 }, (_, n) => `<b>Ort ${n}</b>;${(n * 37) % 90},5;${(n * 53) % 170}`);
const PLACES = Buffer.from(["\ufeffName;Latitude;Longitude", ...rows, ""].join("\r\n"));

onPage("a spreadsheet's places become eight parts, and a sorted table", "", async (figure, page) => {
  await figure.drop("places.csv", PLACES);
  await figure.at(/^Tour: /);
  for (let parts = 1; parts < 8; parts++) await figure.click("Raise the number of parts");
  await figure.click("Drag a query");
  await figure.drag(await figure.at("Picture", 0.4, 0.4), await figure.at("Picture", 0.6, 0.6));
  await figure.at(/^The query touches \d of 8/);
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

onPage("a pasted column is laid along the curve, and undo brings back the one before", "", async (figure) => {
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
});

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
