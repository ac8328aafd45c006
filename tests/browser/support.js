// Serves dist/ on loopback, starts Chromium, and drives the viewer's controls by their labels.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const ROOT = join(import.meta.dirname, "../..");
export const BINARY = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/wellfolded");
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".csv": "text/csv",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

/** The site is under a sub-path. `pages` maps other paths to HTML, or to `{ body, headers }`. */
export async function serve(pages = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://host").pathname;
    const file = path.startsWith("/some/where/") && join(ROOT, "dist", path.slice("/some/where/".length));
    const own = typeof pages[path] === "string" ? { body: pages[path] } : pages[path];
    const body = own?.body ?? (file && (await readFile(file).catch(() => undefined)));
    const headers = {
      "content-type": TYPES[extname(path)] ?? "text/html",
      "access-control-allow-origin": "*",
      ...own?.headers,
    };
    response.writeHead(body ? 200 : path === "/favicon.ico" ? 204 : 404, headers).end(body || undefined);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, site: `${origin}/some/where/`, pages, close: () => server.close().closeAllConnections() };
}

export function launch() {
  const software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"];
  const args = [...software, "--disable-quic", "--js-flags=--expose-gc"];
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args });
}

/**
 * A page that notes its errors and every WebGL context made in it. Drawing in software takes most of a
 * test's time, so it is left out unless the test says `paints: true`. Antialiasing nearly doubles the
 * cost of drawing, so it is off unless the test says `antialias: true`.
 */
export async function newPage(browser, { paints = false, antialias = false, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 760 },
    reducedMotion: "reduce",
    ...options,
  });
  const page = await context.newPage();
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  page.paints = paints;
  await page.addInitScript(
    ([paints, antialias]) => {
      const original = HTMLCanvasElement.prototype.getContext;
      window.contexts = new Set();
      for (const name of paints ? [] : ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
        WebGL2RenderingContext.prototype[name] = () => {};
      }
      HTMLCanvasElement.prototype.getContext = function (kind, attributes) {
        const made = original.call(this, kind, antialias ? attributes : { ...attributes, antialias: false });
        if (made && kind === "webgl2") window.contexts.add(made);
        return made;
      };
      window.liveContexts = () =>
        [...window.contexts].filter((gl) => !gl.isContextLost() || !window.contexts.delete(gl)).length;
    },
    [paints, antialias],
  );
  return page;
}

/** Runs a test on a fresh page, which must end with no error in its console. */
export async function withPage(browser, options, body) {
  const page = await newPage(browser, options);
  try {
    await body(page);
    assert.deepEqual(page.problems, []);
  } finally {
    await page.context().close();
  }
}

/** Returns a function that declares a test of the viewer's page, opened on a link's fragment. */
export async function viewerTests(usual = { paints: true }) {
  const [server, browser] = await Promise.all([serve(), launch()]);
  after(() => (server.close(), browser.close()));
  return (name, query, body, options = {}) =>
    test(name, () =>
      withPage(browser, { ...usual, ...options }, async (page) =>
        body(await Figure.open(page, server.site, query), page),
      ),
    );
}

export async function until(what, probe, timeout = 30_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    const value = await probe();
    if (value) return value;
    assert.ok(Date.now() < deadline, `gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

export class Figure {
  /** `place` is the page, or a frame in it. */
  constructor(page, selector = "space-filling-curve", place = page) {
    this.page = page;
    this.element = place.locator(selector).first();
  }

  static async open(page, site, query = "") {
    await page.goto(`${site}index.html#${query}`);
    const figure = new Figure(page);
    await figure.live();
    return figure;
  }

  /** The viewer's state. It travels as JSON, since Playwright is slow to copy thousands of objects. */
  async inspect() {
    const read = (element) => JSON.stringify(element[Symbol.for("wellfolded.inspect")]?.() ?? null);
    return JSON.parse(await this.element.evaluate(read));
  }

  async live() {
    await until("the viewer", () => this.inspect());
    await this.settle();
  }

  /** Waits until the viewer has stopped drawing. */
  async settle() {
    await this.element.evaluate(async (element) => {
      await element.ready.catch(() => {});
      const frames = () => element[Symbol.for("wellfolded.inspect")]()?.frames;
      for (let quiet = 0, last, tries = 0; quiet < 3 && tries < 60; tries++, last = frames()) {
        await new Promise(requestAnimationFrame);
        quiet = frames() === last ? quiet + 1 : 0;
      }
    });
  }

  settings() {
    return this.element.evaluate((element) => element.settings);
  }

  async labels() {
    return (await this.inspect()).widgets.map((widget) => widget.label);
  }

  /** The page coordinates of a widget, at a share of its width and height. */
  async at(label, x = 0.5, y = 0.5) {
    const matches = (widget) => (label instanceof RegExp ? label.test(widget.label) : widget.label === label);
    const find = async () =>
      (await this.inspect())?.widgets.filter(matches).sort((a, b) => b.isControl - a.isControl)[0];
    const [left, top, right, bottom] = (await until(`a widget "${label}"`, find)).bounds;
    const canvas = this.element.locator("canvas");
    const [box, width] = await Promise.all([
      canvas.boundingBox(),
      canvas.evaluate((own) => parseFloat(getComputedStyle(own).width)),
    ]);
    const scale = box.width / width;
    return [box.x + scale * (left + (right - left) * x), box.y + scale * (top + (bottom - top) * y)];
  }

  async hover(label, x, y) {
    await this.page.mouse.move(...(await this.at(label, x, y)));
    await this.settle();
  }

  async click(label, x, y) {
    await this.hover(label, x, y);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.settle();
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    for (const share of [0.3, 0.6, 1]) {
      await this.page.mouse.move(from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share);
      await this.settle();
    }
    await this.page.mouse.up();
    await this.settle();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  async drop(name, bytes) {
    await this.element.evaluate(
      (element, [name, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        element.shadowRoot
          .querySelector("canvas")
          .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, bytes.toString("base64")],
    );
    await this.settle();
  }

  /** The name of the control that has the focus. */
  focused() {
    return this.element.evaluate((element) => element.shadowRoot.activeElement?.ariaLabel);
  }

  /** The pixels of a widget, by default the picture. */
  async pixels(label = "Picture") {
    assert.ok(this.page.paints, "this page does not paint");
    const [[x, y], [right, bottom]] = [await this.at(label, 0, 0), await this.at(label, 1, 1)];
    return PNG.sync.read(await this.page.screenshot({ clip: { x, y, width: right - x, height: bottom - y } }));
  }
}

/** The share of an image that is strongly coloured, which only the curve is. */
export function inked({ data }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    count += Math.max(data[at], data[at + 1], data[at + 2]) - Math.min(data[at], data[at + 1], data[at + 2]) > 60;
  }
  return (4 * count) / data.length;
}

/** The share of pixels that differ. */
export function changed(a, b) {
  if (a.data.length !== b.data.length) return 1;
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) count += Math.abs(a.data[at + 1] - b.data[at + 1]) > 16;
  return (4 * count) / a.data.length;
}

/** The last argument may be options, such as `input`. */
export function commandLine(...args) {
  const options = typeof args.at(-1) === "object" ? args.pop() : {};
  return execFileSync(BINARY, args, { maxBuffer: 1 << 28, ...options });
}

/** Random numbers that are the same in every run, unless SEED gives others. */
export function seeded() {
  let state = Number(process.env.SEED ?? 1);
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return { random, pick: (list) => list[Math.floor(random() * list.length)] };
}
