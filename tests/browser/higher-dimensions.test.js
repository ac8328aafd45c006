// What the viewer draws to make a path above 3D easy to follow.

import assert from "node:assert/strict";
import { inked, viewerTests } from "./support.js";

const onPage = await viewerTests();
const BLACK_LINE = "curve=beta&dim=6&level=1&projection=children&color=%23000000";

/** The number of separate dark shapes in an image, not counting specks. */
function darkShapes({ data, width, height }) {
  const dark = new Set(Array.from({ length: width * height }, (_, at) => at).filter((at) => data[4 * at] < 128));
  let count = 0;
  for (const start of dark) {
    const shape = [start];
    dark.delete(start);
    for (const at of shape) shape.push(...[at - 1, at + 1, at - width, at + width].filter((next) => dark.delete(next)));
    if (shape.length > 20) count++;
  }
  return count;
}

onPage("a line has a gap at each crossing, and none at its corners", `${BLACK_LINE}&labels=none`, async (figure) => {
  // The path crosses itself nine times.
  assert.equal(darkShapes(await figure.pixels()), 10);
});

onPage("the compass stays in view in a deep zoom", `${BLACK_LINE}&labels=axes&zoom=30`, async (figure) => {
  // Only the compass has any colour.
  assert.ok(inked(await figure.pixels()) > 0.0003);
});
