// Boxes, L-systems and zooming out, in the viewer.

import assert from "node:assert/strict";
import { until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });

async function fill(figure, name, text) {
  const field = figure.page.getByRole("textbox", { name });
  await field.fill(text);
  await field.press(name === "Definition text" ? "End" : "Enter");
  await figure.settle();
}

onPage("a curve is found by another name, and shows only the controls that apply", "", async (figure) => {
  await fill(figure, "Search", "flowsnake");
  assert.ok(!(await figure.labels()).includes("Butz"));
  await figure.click("Gosper");
  assert.ok((await figure.labels()).includes("Grow"));
  await figure.click("Properties");
  await figure.at(/Gosper has none/);
  await figure.click("Edit");
  await fill(figure, "Definition text", "angle 60\naxiom F\nF → F+F--F+F");
  await figure.at(/^1,025 points/);
});

onPage("a box takes its sides, and is compared with rows", "curve=gilbert&dim=2&compare=rows", async (figure) => {
  assert.ok(!(await figure.labels()).includes("Apart"));
  await fill(figure, "Sides", "40 × 25");
  await figure.at("1,000 cells");
  await figure.click("Picture", 0.25, 0.5);
  await fill(figure, "Sides", "6x5x4");
  await figure.at("120 cells");
  assert.equal((await figure.settings()).sides, "6x5x4");
});

onPage("the rarer options are folded away, unless one is in use", "curve=z&dim=2&level=1", async (figure) => {
  const hasExponent = async () => (await figure.labels()).includes("Raise exponent");
  await figure.click("Look");
  assert.equal(await hasExponent(), false);
  await figure.element.evaluate((element) => void (element.settings = { ...element.settings, exponent: 2 }));
  await until("the exponent", hasExponent);
  await figure.click("More options");
  assert.equal(await hasExponent(), false);
});

onPage("a link's setting that has no effect is named", "dim=2&explode=0.5", async (figure) => {
  await figure.at("In this link, explode has no effect without style=tiles");
});

onPage("zooming out goes on, with signed indices", "curve=butz&dim=2&outward=2&animate=outward", async (figure) => {
  await fill(figure, "Go to index", "-2");
  await figure.at("Index −2: (−1, −1)");
  await figure.click("Play");
  await until("the next generation", async () => (await figure.settings()).outward > 3);
  await figure.click("Back to one cube");
  assert.equal((await figure.settings()).outward, undefined);
});
