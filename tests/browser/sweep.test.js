// A seeded sweep over every kind of path and setting: each mixture is drawn, unless it has a known conflict.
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

/** @typedef {Record<string, string>} Given A mixture of settings, as they are in a link. */

const BOXES = ["gilbert", "snake", "rows"];
const L_SYSTEMS = ["gosper", "sierpinski-square", "terdragon"];
const SIMPLICES = ["polya", "maehara", "sub8"];

/** @type {(given: Given, ...names: string[]) => boolean} */
const has = (given, ...names) => names.some((name) => name in given);
/** Whether the curve, or the one that it is compared with, is in a list. @type {(given: Given, curves: string[]) => boolean} */
const shows = (given, curves) => curves.includes(given.curve) || curves.includes(given.compare);
/** @type {(given: Given) => boolean} */
const lacksChildren = (given) => shows(given, [...BOXES, ...L_SYSTEMS]) || has(given, "points");
/** @type {(given: Given) => boolean} */
const lacksCubes = (given) => shows(given, [...SIMPLICES, ...L_SYSTEMS]) || has(given, "points");
/** @type {(given: Given) => boolean} */
const isTree = (given) => has(given, "refine", "capacity", "image");
/** @type {(given: Given) => number} */
const dim = ({ curve, dim, sides, exponent = 1 }) =>
  exponent * (dim ?? sides?.split("x").length ?? (/sub8|atlas/.test(curve) ? 3 : 2));
/** The highest axis that a mixture names. @type {(given: Given) => number} */
const lastAxis = ({ axes = "", slice = "", cut = "", rotate = "" }) =>
  Math.max(...[...axes.split(","), slice[0], cut[0], rotate[2]].map((axis) => Number(axis ?? 0)));

/** The refusals that are right: each one's message, and the mixtures that may get it. @type {[RegExp, (given: Given) => unknown][]} */
const CONFLICTS = [
  [/needs points/, (given) => has(given, "capacity", "query") && !has(given, "points")],
  [/style is for/, (given) => ["outline", "fill", "wall", "terrain"].includes(given.style)],
  [/stack|share no facet/, (given) => has(given, "stack")],
  [/pieces/, (given) => given.color === "pieces"],
  [/needs an image/, (given) => has(given, "contrast", "invert") && !has(given, "image")],
  [/needs a curve without values/, (given) => has(given, "parts") && has(given, "values", "bytes")],
  [
    /of one level|only one of|bare curve|no tree|own proportions|of a tree|which this path lacks/,
    (given) => isTree(given),
  ],
  [/wrong number of coordinates|outside the curve|rules in the paper/, (given) => has(given, "visits")],
  [/a time|squaring/, (given) => has(given, "at")],
  [/box|map of runs/, (given) => has(given, "clusters")],
  [/needs values or bytes/, (given) => has(given, "summary", "scale") && !has(given, "values", "bytes")],
  [
    /classes have colours|color must be a scale/,
    (given) => has(given, "values", "bytes") && has(given, "color", "scale"),
  ],
  [/points need a path that fills/, (given) => has(given, "points") && shows(given, L_SYSTEMS)],
  [/undefined in dimension/, (given) => given.compare === "terdragon" && dim(given) !== 2],
  [/names axis/, (given) => lastAxis(given) > dim(given)],
  [/vertices needs/, (given) => has(given, "vertices") && dim(given) !== 2],
  [/cover: .*coordinates/, (given) => given.cover && given.cover.split(":")[0].split(",").length !== dim(given)],
  [/(cover|slice) needs/, (given) => has(given, "cover", "slice") && lacksCubes(given)],
  [/the range ends too late/, (given) => given.range === "5..40" && dim(given) <= 2],
  [/points have no levels/, (given) => has(given, "points") && has(given, "levels")],
  [/lanes have no/, (given) => given.projection === "lanes" && has(given, "values", "bytes", "grow", "cut", "measure")],
  [/measure needs/, (given) => has(given, "measure") && lacksCubes(given)],
  [/measure shows a whole section/, (given) => has(given, "measure") && has(given, "apart", "grow", "slice")],
  [
    /made of children/,
    (given) =>
      lacksChildren(given) &&
      (has(given, "apart", "grow", "focus") || given.color === "child" || given.projection === "children"),
  ],
  [/which this path lacks/, (given) => has(given, "labels") && lacksChildren(given)],
  [/has no tiles/, (given) => given.style === "tiles" && (shows(given, L_SYSTEMS) || has(given, "points"))],
  [/outward leaves the cube/, (given) => has(given, "outward") && has(given, "focus", "grow", "measure")],
  [/(outward|exponent) needs/, (given) => has(given, "outward", "exponent") && lacksChildren(given)],
  [/leave out level and levels/, (given) => has(given, "sides") && has(given, "levels")],
  [
    /cannot go with levels/,
    (given) => has(given, "levels") && (has(given, "grow", "measure") || given.projection === "lanes"),
  ],
];

/** @type {(number: number) => Given} */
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
        const isExpected = CONFLICTS.some(([message, applies]) => message.test(refusal) && applies(given));
        assert.ok(isExpected, `${query} is refused, with no conflict that this test knows: ${refusal}`);
        continue;
      }
      await figure.settle();
      if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${number} ${query}.png` });
      assert.ok(drawn(PNG.sync.read(await page.screenshot({ clip: ABOVE_THE_WORDS }))) > 0.0005, `${query} is blank`);
      pictures += 1;
    }
    assert.ok(pictures > MIXTURES / 2, `only ${pictures} were drawn`);
  },
  { viewport: VIEWPORT },
);
