// Meshes that are split by hand, and images.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT, commandLine, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });

onPage("a click splits, a stroke is one undo step, and the link holds the mesh", "", async (figure, page) => {
  await figure.click("Data");
  await figure.click("Split cells by hand");
  assert.equal((await figure.settings()).level, 3);
  await figure.click("Picture", 0.49, 0.52);
  const { refine } = await figure.settings();
  assert.match(refine, /^1,3,\d$/);
  await figure.drag(await figure.at("Picture", 0.4, 0.2), await figure.at("Picture", 0.6, 0.2));
  const stroke = (await figure.settings()).refine.split(";");
  assert.ok(stroke.length > 2 && stroke.every((cell) => cell.split(",").length === 3), stroke.join(";"));
  await figure.click("Undo");
  assert.equal((await figure.settings()).refine, refine);

  await figure.click("Raise the mesh's parts");
  await figure.at(/^2 parts of 34 and 33 leaves. Each is in one piece/);
  await until("the link", () => page.url().includes(`refine=${refine}&parts=2`));
  await figure.click("Merge");
  await figure.click("Picture", 0.49, 0.52);
  assert.equal((await figure.settings()).refine, undefined);
});

onPage("another curve gets the same mesh", "curve=butz&dim=2&level=1&refine=3,3", async (figure) => {
  await figure.click("Z");
  assert.equal((await figure.settings()).refine, "4,4");
});

onPage("a dropped photograph is drawn, and exported as the command line does", "", async (figure) => {
  const photograph = await readFile(join(ROOT, "tests/data/files/corner.jpg"));
  await figure.drop("cut.jpg", photograph.subarray(0, 300));
  await figure.at(/JPEG image is damaged/);
  await figure.drop("corner.jpg", photograph);
  await figure.at("Read as a JPEG image of 64 × 32 pixels.");
  await figure.click("Lower level");
  await figure.click("Light ink on dark paper");
  const exported = await figure.element.evaluate(async (element) => (await element.export("csv")).text());
  const flags = ["--image", "-", "-l", "8", "--invert", "--format", "csv", "-o", "-"];
  assert.equal(exported, commandLine("export", "butz", ...flags, { input: photograph }).toString());
});
