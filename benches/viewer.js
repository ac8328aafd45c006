// Times the longest task on the page's thread while the viewer works, with drawing left out.

import { Figure, launch, newPage, serve, until } from "../tests/browser/support.js";

const TARGET_MS = 100;
const RUNS = 5;

/** Starts to note the longest task. It runs in the page, which reports only tasks of 50 ms or more. */
function watch() {
  const watched = { longest: 0 };
  Object.assign(window, { watched });
  new PerformanceObserver((tasks) => {
    watched.longest = Math.max(watched.longest, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
}

/** @param {Figure} figure */
const drawn = (figure) => figure.element.evaluate((element) => element.ready).then(() => figure.settle());

/** @param {Figure} figure */
async function raiseLevel(figure) {
  const { level } = await figure.settings();
  await figure.click("Picture", 0.02, 0.02);
  await figure.press("]");
  await until("the next level", async () => (await figure.settings()).level > level);
  await drawn(figure);
}

/** @param {Figure} figure */
async function drag(figure) {
  await figure.drag(await figure.at("Picture", 0.4, 0.5), await figure.at("Picture", 0.7, 0.6));
  await drawn(figure);
}

/** @param {Figure} figure */
async function addPart(figure) {
  await figure.click("Data");
  await figure.click("Raise the number of parts");
  await drawn(figure);
}

/** @param {Figure} figure */
async function openPoints(figure) {
  await figure.element.evaluate((element) => void (element.settings = { curve: "hilbert", points: "/points.csv" }));
  await drawn(figure);
  await drag(figure);
  await addPart(figure);
}

/** @type {[string, string, (figure: Figure) => Promise<void>][]} */
const CASES = [
  ["A change of level, to 4,194,304 cells in 2D", "curve=hilbert&dim=2&level=10", raiseLevel],
  ["A change of level, to 2,097,152 cells in 3D", "curve=hilbert&dim=3&level=6", raiseLevel],
  ["A drag of a zoomed 2D picture", "curve=hilbert&dim=2&level=14&zoom=20", drag],
  ["A drag of 2,097,152 cells in 3D", "curve=hilbert&dim=3&level=7", drag],
  ["Opening a million points, a drag, and a cut into parts", "curve=hilbert&dim=2&level=3", openPoints],
];

const rows = Array.from({ length: 1e6 }, () => `${Math.random().toFixed(6)},${Math.random().toFixed(6)}`);
const server = await serve({ "/points.csv": `x,y\n${rows.join("\n")}\n` });
const browser = await launch();
for (const [work, query, act] of CASES) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const page = await newPage(browser);
    const figure = await Figure.open(page, server.site, query);
    await drawn(figure);
    await page.evaluate(watch);
    await act(figure);
    times.push(await page.evaluate("watched.longest"));
    await page.context().close();
  }
  const longest = Math.max(...times);
  const time = longest > 0 ? `${Math.round(longest)} ms` : "under 50 ms";
  const miss = longest > TARGET_MS ? ", **missed**" : "";
  console.log(`| ${work}: the longest task of ${RUNS} runs | ${time} | | | | ${TARGET_MS} ms${miss} |`);
}
await browser.close();
server.close();
