// A short run in Firefox, whose history, workers, layout and WebGL are not Chromium's.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";
import { EXPECTED_SIZES, measureFigures, sizesPage } from "./figure-sizes.js";
import { ROOT, inked, serve, until } from "./support.js";

const PREFERENCES = {
  // Firefox would otherwise refuse a driver that draws in software.
  "webgl.force-enabled": true,
  "ui.prefersReducedMotion": 1,
  // With no names to look up and no proxy, Firefox's own services reach nothing.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

let server, screen, browser, page;
const problems = [];

function findFirefox() {
  const search = "command -v firefox-esr || command -v firefox || true";
  const path = process.env.FIREFOX ?? execFileSync("sh", ["-c", search], { encoding: "utf8" }).trim();
  assert.ok(path, "Firefox is missing: install it, or set FIREFOX to its path");
  return path;
}

/** Starts a virtual screen, since on Linux a headless Firefox has no WebGL. Returns its display's name. */
async function startScreen() {
  screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1000x800x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  await once(screen, "spawn");
  const { value: number } = await screen.stdout[Symbol.asyncIterator]().next();
  assert.ok(number, "Xvfb could not start");
  return `:${parseInt(number)}`;
}

before(async () => {
  const executablePath = findFirefox();
  const display = process.platform === "linux" && { DISPLAY: await startScreen(), MOZ_ENABLE_WAYLAND: "0" };
  server = await serve();
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    headless: !display,
    env: { ...process.env, ...display },
    extraPrefsFirefox: PREFERENCES,
    defaultViewport: { width: 800, height: 560 },
  });
  page = await browser.newPage();
  page.on("pageerror", (error) => problems.push(error.message));
});

after(async () => {
  await browser?.close();
  screen?.kill();
  server?.close();
});

/** Waits until the viewer of a figure runs and the screen shows its curve. */
async function drawn(selector) {
  const isLive = (element) => Boolean(element[Symbol.for("wellfolded.inspect")]?.());
  // The page may be in the middle of loading, when it has no element to ask.
  await until("the viewer", () => page.$eval(selector, isLive).catch(() => false));
  const figure = await page.$(selector);
  await until("the curve", async () => inked(PNG.sync.read(Buffer.from(await figure.screenshot()))) > 0.02);
}

/** Waits until both the element and the address have this level. */
function atLevel(level) {
  const read = (element) => [element.settings.level, Number(new URLSearchParams(location.hash.slice(1)).get("level"))];
  return until(`level ${level}`, async () =>
    (await page.$eval("space-filling-curve", read)).every((own) => own === level),
  );
}

async function pressWithControl(key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

test("in Firefox, the viewer draws, keeps its history, and exports in a worker", async () => {
  await page.goto(`${server.site}index.html#curve=butz&dim=2&level=2`);
  await drawn("space-filling-curve");
  for (const [act, level] of [
    [() => page.keyboard.press("]"), 3],
    [() => page.keyboard.press("]"), 4],
    [() => pressWithControl("z"), 3],
    [() => pressWithControl("y"), 4],
    [() => page.evaluate(() => history.back()), 3],
    [() => page.evaluate(() => history.forward()), 4],
  ]) {
    await act();
    await atLevel(level);
  }
  await page.reload();
  await drawn("space-filling-curve");
  await atLevel(4);

  const { svg, isFromWorker } = await page.$eval("space-filling-curve", async (element) => {
    let isFromWorker = false;
    window.Worker = class extends Worker {
      constructor(script) {
        super(script);
        this.addEventListener("message", ({ data }) => (isFromWorker ||= data.outcome?.answer.type === "file"));
      }
    };
    return { svg: await (await element.export("svg")).text(), isFromWorker };
  });
  assert.match(svg, /^<svg[^]*level=4[^]*<path/);
  assert.deepEqual({ isFromWorker, problems }, { isFromWorker: true, problems: [] });
});

test("in Firefox, embedded figures draw and have their sizes", async () => {
  await page.goto(`${server.site}course/hilbert.html`);
  await page.$eval("#inside", async (element) => {
    await customElements.whenDefined("space-filling-curve");
    element.scrollIntoView();
  });
  await drawn("#inside");
  assert.equal(await page.$eval("#inside", (element) => element.offsetHeight), 422);

  server.pages["/sizes.html"] = sizesPage(server.site);
  await page.goto(`${server.origin}/sizes.html`);
  assert.deepEqual(await page.evaluate(measureFigures), EXPECTED_SIZES);
  assert.deepEqual(problems, []);
});

test("in Firefox, the single file saves a lesson that works by itself", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "wellfolded-"));
  context.after(() => rmSync(folder, { recursive: true }));
  await page.goto(pathToFileURL(join(ROOT, "dist/wellfolded.html")).href);
  await drawn("space-filling-curve");
  await page.$eval(
    "space-filling-curve",
    (element, lesson) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([lesson], "lesson.json"));
      const drop = Object.assign(new Event("drop", { bubbles: true }), { dataTransfer });
      element.shadowRoot.querySelector("canvas").dispatchEvent(drop);
      // The download is caught on its way to the browser.
      HTMLAnchorElement.prototype.click = async function () {
        window.saved = await (await fetch(this.href)).text();
      };
    },
    readFileSync(join(ROOT, "tests/data/lesson-1.json"), "utf8"),
  );
  await until("the steps", () => page.$("pierce/aside li"));
  await page.click("pierce/.foot .row button:last-child");
  writeFileSync(join(folder, "saved.html"), await until("the file", () => page.evaluate(() => window.saved)));
  await page.goto(pathToFileURL(join(folder, "saved.html")).href);
  await drawn("#step-1");
  await (await until("the cell", () => page.$("#step-3 >>> [aria-label='cell (0, 2)']"))).click();
  assert.match(await page.$eval("#step-3 >>> .verdict", (verdict) => verdict.textContent), /^Right/);
  assert.deepEqual(problems, []);
});
