// Limits on what a reader must download. They hold only for a release build, whose folder SITE names.
// scripts/check-packages sets it; by hand, run `scripts/build && SITE=dist node --test tests/browser/sizes.test.js`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

const { SITE } = process.env;
const skip = !SITE && "scripts/check-packages checks this on the release build";

for (const [name, files, limit] of [
  ["the viewer's wasm", ["wasm/wellfolded-viewer_bg.wasm"], 2_100_000],
  ["the wasm that draws the first still", ["wasm/wellfolded-figure_bg.wasm"], 550_000],
  [
    "engine.js with all that it loads",
    [
      "engine.js",
      ...["arguments", "engine-module", "loading", "support"].map((name) => `lib/${name}.js`),
      "wasm/wellfolded-engine.js",
      "wasm/wellfolded-engine_bg.wasm",
    ],
    300_000,
  ],
]) {
  test(`${name} is at most ${limit} bytes gzipped`, { skip }, (context) => {
    const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(SITE, file))).length, 0);
    context.diagnostic(`${size} bytes`);
    assert.ok(size <= limit, `${size} bytes`);
  });
}
