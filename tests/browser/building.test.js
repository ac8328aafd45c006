// The builder, the atlas, and files of cells.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, commandLine, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });
const definitionOf = (figure) => figure.element.evaluate((element) => element.definitionText);

async function draw(figure, cells) {
  for (const cell of cells.split(" ")) await figure.click(`Cell (${[...cell].join(", ")})`);
}

onPage("a continuous 3 × 3 curve is made with the mouse alone, and undone", "curve=hill-z", async (figure) => {
  await figure.click("Invent");
  await figure.click("Build by hand");
  await draw(figure, "00 01 02 12 22 21 11 10 20");
  await figure.at(/joins are broken/);
  const broken = await definitionOf(figure);
  await figure.click("Mend");
  await figure.at(/^The curve is continuous/);
  const checked = commandLine("check", "--definition", "-", { input: await definitionOf(figure) });
  assert.match(checked.toString(), /^Continuous +yes/m);
  await figure.click("Undo");
  assert.equal(await definitionOf(figure), broken);
});

onPage("a new 3D curve is drawn, mended and found in the atlas", "curve=z&dim=3", async (figure) => {
  await figure.click("Invent");
  await figure.click("Reshape this curve");
  await figure.click("Draw a new order");
  await draw(figure, "000 100 110 010 011 001 101 111");
  await figure.click("Mend");
  await figure.at(/^The curve is continuous. It is Atlas [\d,]+/);
});

onPage("a child is turned in the picture, and the curve gets its name back", "curve=peano&dim=2", async (figure) => {
  await figure.press("b");
  await figure.click("Picture");
  await figure.at("Child 5 ");
  await figure.click("Turn");
  await figure.at("2 joins are broken.");
  assert.equal((await figure.settings()).curve, undefined);
  await figure.click("Turn it to [-1,-2}");
  assert.equal((await figure.settings()).curve, "peano");
});

onPage("the builder says when an order cannot be mended", "curve=z&dim=2", async (figure) => {
  await figure.click("Invent");
  await figure.click("Reshape this curve");
  await figure.click("Mend");
  await figure.at(/^No turning of the children makes this order continuous/);
});

onPage("the atlas filters, plots and opens a curve", "curve=butz&dim=3", async (figure) => {
  await figure.click("Invent");
  await figure.click("Browse the atlas");
  await figure.at(/^10,694,807 continuous curves/);
  await figure.click(/^Face-continuous/);
  await figure.click("Order-preserving: 920");
  await figure.click("Next page");
  await figure.click("Random");
  await figure.click("Show: Plot");
  await figure.click(/^Find the best/);
  await figure.at(/is best by/);
  await figure.click("Open");
  const best = commandLine("search", "--where", "face-continuous,order-preserving", "--best", "wl_2");
  await until("the best curve", async () => (await figure.settings()).curve === best.toString().split(" ")[0]);
});

onPage("a dropped list of cells is identified", "", async (figure) => {
  const text = readFileSync(join(ROOT, "tests/data/other-software/moore-hilbert.c-26f5787-d3-l3.txt"), "utf8");
  await figure.drop("cells.txt", Buffer.from(text));
  await figure.at("This is butz, exactly.");
  await figure.click("Show it");
  assert.equal((await figure.settings()).level, 3);
  await figure.drop("cells.txt", Buffer.from("0 0\n1 0\n1 0\n0 1\n"));
  await figure.at(/^Index 2 does not fit/);
});
