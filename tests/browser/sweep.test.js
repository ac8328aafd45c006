// A seeded sweep over every kind of path and setting: each mixture is drawn, or refused in a sentence.
// SWEEP gives another number of mixtures, and SHOTS a folder for a screenshot of each.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { seeded, viewerTests } from "./support.js";

const MIXTURES = Number(process.env.SWEEP ?? 24);
const MOST_OTHER_SETTINGS = 3;
const VIEWPORT = { width: 520, height: 400 };
const ABOVE_THE_WORDS = { x: 0, y: 0, width: 520, height: 340 };
const { paths, settings } = JSON.parse(readFileSync(new URL("../data/sweep.json", import.meta.url), "utf8"));
const { random, pick } = seeded();
const onPage = await viewerTests();

function mixture(number) {
  const others = Array.from({ length: random() * (MOST_OTHER_SETTINGS + 1) }, () => pick(Object.keys(settings)));
  const names = [pick(["projection", "style", "color", "compare"]), ...others];
  return {
    ...Object.fromEntries(new URLSearchParams(paths[number % paths.length])),
    ...Object.fromEntries(names.map((name) => [name, pick(settings[name])])),
  };
}

/** The share of pixels that are not the paper. */
function drawn({ data }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) count += Math.abs(data[at + 1] - data[1]) > 24;
  return (4 * count) / data.length;
}

onPage(
  `${MIXTURES} mixtures of settings`,
  "level=0&controls=none",
  async (figure, page) => {
    let pictures = 0;
    for (let number = 0; number < MIXTURES; number++) {
      const given = mixture(number);
      const query = decodeURIComponent(new URLSearchParams(given).toString());
      const refusal = await figure.element.evaluate((element, given) => {
        element.settings = given;
        return element.ready.catch((error) => error.message);
      }, given);
      if (refusal !== undefined) {
        assert.match(refusal, /^\S+( \S+){2,}/, query);
        continue;
      }
      await figure.settle();
      if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${number} ${query}.png` });
      assert.ok(drawn(PNG.sync.read(await page.screenshot({ clip: ABOVE_THE_WORDS }))) > 0.0005, `${query} is blank`);
      pictures += 1;
    }
    assert.ok(pictures > MIXTURES / 3, `only ${pictures} were drawn`);
  },
  { viewport: VIEWPORT },
);
