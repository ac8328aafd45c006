// What a reader must download. These hold for `scripts/build`, not for its quick form.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { ROOT } from "./support.js";

for (const [name, files, limit] of [
  ["the viewer's wasm", ["wasm/wellfolded-viewer_bg.wasm"], 1_700_000],
  [
    "engine.js with all that it loads",
    [
      "engine.js",
      ...["arguments", "engine-module", "loading", "support"].map((name) => `lib/${name}.js`),
      "wasm/wellfolded-engine.js",
      "wasm/wellfolded-engine_bg.wasm",
    ],
    200_000,
  ],
]) {
  test(`${name} is at most ${limit} bytes gzipped`, (context) => {
    const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(ROOT, "dist", file))).length, 0);
    context.diagnostic(`${size} bytes`);
    assert.ok(size <= limit, `${size} bytes`);
  });
}
