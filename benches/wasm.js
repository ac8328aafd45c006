// Times whole paths in engine.js beside allocating and filling an array of the same size.

import { Curve } from "../dist/engine.js";

/**
 * @param {() => unknown} work
 * @param {number} cells
 * @returns {number} The nanoseconds per cell of the fastest of 40 runs of `work`.
 */
function time(work, cells) {
  let best = Infinity;
  for (let run = 0; run < 40; run++) {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / cells;
}

const sixteen = (await Curve.list()).slice(0, 16);
// Node optimises wasm in the background, once it has run for a while.
const warmUp = await Curve.load({ curve: "butz", dim: 2 });
for (const start = performance.now(); performance.now() - start < 500;) warmUp.path(10);
for (const dim of [2, 3, 4, 5]) {
  const rows = [];
  for (const { name, title } of sixteen.filter(({ dims }) => dims[0] <= dim)) {
    const curve = await Curve.load({ curve: name, dim });
    const level = Math.round(Math.log(1e6) / Math.log(curve.scale) / dim);
    const cells = curve.scale ** (dim * level);
    rows.push({
      title,
      own: time(() => curve.path(level), cells),
      fill: time(() => new Uint32Array(cells * dim).fill(7), cells),
    });
  }
  const [{ title, own, fill }] = rows.sort((a, b) => b.own / b.fill - a.own / a.fill);
  const miss = own / fill > 5 ? `, **missed by ${((own / fill / 5 - 1) * 100).toFixed(0)}%**` : "";
  const figures = `${own.toFixed(2)} ns | allocate and fill | ${fill.toFixed(2)} ns | ${(own / fill).toFixed(2)}× its time`;
  console.log(`| Worst path in wasm, d = ${dim} (${title}) | ${figures} | within 5×${miss} |`);
}
