// engine.js, in Node, in a page and in a worker.

import assert from "node:assert/strict";
import { test } from "node:test";
import { BoxOrder, Curve } from "../../dist/engine.js";
import { commandLine, launch, serve, withPage } from "./support.js";

const numbers = (text) => (text.toString().match(/\d+/g) ?? []).map(Number);

test("it agrees with the command line on every curve", async () => {
  for (const { name, dims } of await Curve.list()) {
    const dim = Math.min(Math.max(dims[0], 3), dims[1]);
    const [curve, flags] = [await Curve.load({ curve: name, dim }), [name, "-d", `${dim}`]];
    assert.equal(`${curve.describe()}\n`, commandLine("describe", ...flags).toString());
    assert.deepEqual([...curve.path(3)], numbers(commandLine("path", ...flags, "-l", "3")), name);
    assert.deepEqual(
      [...curve.path(3, { slice: "1:5", range: "3..60" })],
      numbers(commandLine("path", ...flags, ..."-l 3 --slice 1:5 --range 3..60".split(" "))),
    );
    assert.deepEqual(
      curve.neighbours(3, 20).map(Number),
      numbers(commandLine("neighbours", ...flags, "-l", "3", "20")),
    );
    assert.equal(curve.indexOfTile(3, curve.vertices(3, 41n)), 41n);
  }
});

test("each query gives its answer", async () => {
  const z = await Curve.load({ curve: "z", dim: 2 });
  assert.deepEqual([z.dim, z.scale, z.maxLevel], [2, 2, 64]);
  assert.deepEqual([z.point(2, 13n), z.index(2, [3, 2]), z.indexOfPoint(1, [1, 0.2])], [[3, 2], 13n, 1n]);
  assert.deepEqual(
    [z.points(2, [1, 13n]), z.indices(2, [1, 0, 3, 2])],
    [Uint32Array.of(1, 0, 3, 2), BigUint64Array.of(1n, 13n)],
  );
  assert.deepEqual(z.cover(2, [0, 0], [1, 3]), [
    [0n, 4n],
    [8n, 12n],
  ]);
  assert.deepEqual(
    [z.cover(2, [0, 0], [1, 3], { maxRanges: 1 }), z.coverIndices(2, [9, 1, 2])],
    [
      [[0n, 12n]],
      [
        [1n, 3n],
        [9n, 10n],
      ],
    ],
  );
  assert.deepEqual([z.compare([0.9, 0], [0, 0.5]), z.compareCells(64, [0, 4], [5, 0])], [-1, 1]);
  assert.deepEqual((await Curve.load({ curve: "meander" })).at(23, 324), [
    [5n, 18n],
    [1n, 6n],
  ]);
  assert.deepEqual(z.visits(["1/2", 0.5]).join(" "), "1,4 5,12 7,12 3,4");
  assert.deepEqual(z.visits(z.at(2, 7)), [[2n, 7n]]);
  assert.throws(() => z.visits(["1/2", "3/2"]), /outside the curve's shape/);
  assert.throws(() => z.visits(["0,5"]), /not a fraction/);
  assert.equal((await Curve.load({ definition: z.describe("latex"), exponent: 2 })).dim, 4);
});

test("bad arguments are refused, never wrapped", async () => {
  await assert.rejects(Curve.load({ curve: "beta", dim: 2 }), /undefined in dimension 2/);
  const z = await Curve.load({ curve: "z", dim: 2 });
  for (const [call, cause] of [
    [() => z.point(2, -1n), /out of range/],
    [() => z.point(64, 2n ** 128n), /out of range/],
    [() => z.point(64, 2 ** 53), /bigint/],
    [() => z.point(2 ** 32 + 1, 0n), /level/],
    [() => z.index(2, [0.5, 0]), /coordinate 0.5/],
    [() => z.index(2, [4, 0]), /coordinate 4 on axis 1/],
    [() => z.indices(2, [1, 2, 3]), /wrong number of coordinates/],
    [() => z.path(20), /past the limit/],
    [() => z.cover(40, [1, 1], [2 ** 30, 2 ** 30]), /give maxRanges/],
  ]) {
    assert.throws(call, cause);
  }
});

test("indices above 2^53 pass exactly through a page and a worker", async () => {
  const [server, browser] = await Promise.all([serve(), launch()]);
  const roundTrip = `
    const { Curve } = await import("${server.site}engine.js");
    const curve = await Curve.load({ curve: "butz", dim: 2 });
    const cell = curve.point(64, 2n ** 127n + 1n);
    const answer = [cell.join(" "), curve.index(64, cell)];`;
  server.pages["/worker.js"] = `${roundTrip} postMessage(answer);`;
  server.pages["/page.html"] = `<script type="module">${roundTrip}
    new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => (window.answers = [answer, data]);</script>`;
  const index = 2n ** 127n + 1n;
  const cell = commandLine("path", "butz", "-d", "2", "-l", "64", "--range", `${index}..${index + 1n}`)
    .toString()
    .trim();
  try {
    await withPage(browser, {}, async (page) => {
      await page.goto(`${server.origin}/page.html`);
      await page.waitForFunction(() => window.answers);
      assert.deepEqual(await page.evaluate(() => window.answers), [
        [cell, index],
        [cell, index],
      ]);
    });
  } finally {
    server.close();
    await browser.close();
  }
});

test("options of the wrong shape are never ignored silently", async (context) => {
  await assert.rejects(Curve.load("z"), /options as \{ curve, definition, dim, exponent \}, found z/);
  await assert.rejects(BoxOrder.load("gilbert", [30, 17]), /\{ curve, sides \}/);
  const warn = context.mock.method(console, "warn", () => {});
  const curve = await Curve.load({ curve: "z", dim: 2 });
  assert.throws(() => curve.cover(4, [3, 3], [8, 10], 2), /\{ maxRanges \}/);
  assert.equal(warn.mock.callCount(), 0);
  curve.cover(4, [3, 3], [8, 10], { max_ranges: 2 });
  assert.match(warn.mock.calls[0].arguments[0], /max_ranges has no effect.*maxRanges/);
});
