// A seeded run of random actions and settings must end with no panic, console error or freeze.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Figure, inked, launch, seeded, serve, withPage } from "./support.js";

const ACTIONS = Number(process.env.ACTIONS ?? 1000);
const VALUES = JSON.parse(readFileSync(new URL("../data/setting-values.json", import.meta.url), "utf8"));
const CURVES = ["butz", "beta", "z", "gray", "peano", "maehara", "hill-z", "sub8", "kochel", "prism", "none"];
const KEYS = [
  "[",
  "]",
  "d",
  "D",
  "n",
  "p",
  "s",
  "a",
  "g",
  "f",
  "Control+z",
  "Control+y",
  "b",
  "/",
  " ",
  ",",
  "c",
  "i",
  "o",
  "+",
  "-",
  "0",
  "e",
  "?",
  "Tab",
  "Enter",
  "Escape",
  "ArrowUp",
  "Backspace",
];
/**
 * The most cells to keep on screen. With more, software rendering takes seconds a frame, which says
 * nothing about the viewer.
 */
const MOST_CELLS = 20_000;
/** How long an action may take before the viewer counts as frozen. */
const PATIENCE_MS = 30_000;

const { random, pick } = seeded();

test(`${ACTIONS} random actions`, async (context) => {
  const [server, browser] = await Promise.all([serve(), launch()]);
  context.after(() => (server.close(), browser.close()));
  const options = {
    viewport: { width: 920, height: 560 },
    deviceScaleFactor: 0.5,
    paints: true,
    permissions: ["clipboard-write"],
  };
  await withPage(browser, options, async (page) => {
    const figure = await Figure.open(page, server.site, "level=1");
    // The course opens in a tab of its own, behind which the viewer would get few frames.
    page.context().on("page", (tab) => tab.close());
    const somewhere = () => [random() * page.viewportSize().width, random() * page.viewportSize().height];
    const replace = (settings) =>
      figure.element.evaluate((element, settings) => void (element.settings = settings), settings);
    const entry = (name) => [name, pick(VALUES[name])];
    const clickControl = async ({ widgets }) => {
      const [left, top, right, bottom] = pick(widgets.filter((widget) => widget.isControl))?.bounds ?? [0, 0, 0, 0];
      await page.mouse.click(left + random() * (right - left), (top + bottom) / 2);
    };
    const actions = [
      clickControl,
      clickControl,
      clickControl,
      () => page.keyboard.press(pick(KEYS)),
      () => page.keyboard.press(pick(KEYS)),
      () => page.mouse.click(...somewhere(), { clickCount: pick([1, 2]) }),
      () => page.mouse.wheel(0, (random() - 0.6) * 600),
      async () => {
        await page.mouse.down();
        await page.mouse.move(...somewhere(), { steps: 2 });
        await page.mouse.up();
      },
      () =>
        replace(
          Object.fromEntries([["curve", pick(CURVES)], ...["dim", "level", pick(Object.keys(VALUES))].map(entry)]),
        ),
      async () => replace({ ...(await figure.settings()), ...Object.fromEntries([entry(pick(Object.keys(VALUES)))]) }),
      () =>
        random() < 0.2
          ? page.setViewportSize({ width: pick([20, 200, 390, 920, 1300]), height: pick([20, 150, 560, 560]) })
          : undefined,
    ];
    // A viewer that has panicked or frozen does not answer.
    const look = async () => {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const seen = await figure.inspect();
      assert.ok(seen && page.problems.length === 0, `${page.url()}\n${page.problems.join("\n")}`);
      return seen;
    };
    const isHeavy = ({ panes }) => panes.some((pane) => pane.cells > MOST_CELLS);
    const act = async () => {
      const seen = await look();
      if (isHeavy(seen)) await replace({ curve: pick(CURVES), level: 1 });
      await pick(actions)(seen);
      return true;
    };
    const within = (ms, work) => Promise.race([work, setTimeout(ms, false, { ref: false })]);
    for (let done = 0; done < ACTIONS; done++) {
      const action = act();
      if (await within(PATIENCE_MS, action)) continue;
      // The action may be slow only because a large picture arrived during it, so it gets more
      // time.
      const seen = await within(10 * PATIENCE_MS, action.then(look));
      assert.ok(seen && isHeavy(seen), `action ${done} froze at ${page.url()}`);
    }
    await page.setViewportSize(options.viewport);
    await figure.press("Escape", "Escape");
    await replace({ curve: "butz", dim: 2, level: 3, style: "tiles" });
    await figure.settle();
    assert.equal((await look()).panes[0].cells, 64);
    assert.ok(inked(await figure.pixels()) > 0.05);
  });
});
