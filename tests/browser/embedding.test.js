// The element embedded in other people's pages.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { PNG } from "pngjs";
import { Figure, inked, launch, serve, until, withPage } from "./support.js";

const [server, elsewhere, browser] = await Promise.all([serve(), serve(), launch()]);
after(() => (server.close(), elsewhere.close(), browser.close()));

const SCRIPT = `<script type="module" src="${server.site}wellfolded.js"></script>`;
const tag = (attributes = "", content = "") => `<space-filling-curve ${attributes}>${content}</space-filling-curve>`;
const PLAIN = tag('curve="butz" dim="2" level="3" controls="level"');
const TALL = '<div style="height: 3000px"></div>';
const shot = async (locator) => inked(PNG.sync.read(await locator.screenshot({ caret: "initial" })));

function inHost(name, body, check, { host = server, headers, ...options } = {}) {
  test(name, () =>
    withPage(browser, { viewport: { width: 800, height: 600 }, paints: true, ...options }, async (page) => {
      host.pages["/host.html"] = {
        body: `<!doctype html><html lang="en"><title>Host</title>${SCRIPT}${body}`,
        headers,
      };
      await options.before?.(page);
      await page.goto(`${host.origin}/host.html`);
      await check(page, new Figure(page));
    }),
  );
}

async function worksFully(page, figure) {
  await figure.live();
  await figure.click("Raise level");
  assert.equal((await figure.settings()).level, 4);
  assert.ok((await shot(figure.element)) > 0.05);
  assert.match(await figure.element.evaluate(async (element) => (await element.export("svg")).text()), /^<svg/);
}

inHost("it works from another origin", PLAIN, worksFully, { host: elsewhere });
inHost("it works under a strict security policy", PLAIN, worksFully, {
  headers: { "content-security-policy": "default-src 'self' 'wasm-unsafe-eval'" },
});

inHost(
  "the copied snippets work in a page and in an iframe",
  tag('curve="coil" dim="2" level="2" style="tiles" controls="share"'),
  async (page, figure) => {
    await figure.live();
    const snippets = [];
    for (const label of ["Embed in a page", "Embed as an iframe"]) {
      await figure.click("Share");
      await figure.click(label);
      snippets.push(await page.evaluate(() => navigator.clipboard.readText()));
    }
    elsewhere.pages["/pasted.html"] = snippets.join("\n");
    await page.goto(`${elsewhere.origin}/pasted.html`);
    for (const place of [page, page.frameLocator("iframe")]) {
      const element = place.locator("space-filling-curve");
      await element.scrollIntoViewIfNeeded();
      await element.locator(".stage:not([inert]) canvas").waitFor();
      assert.deepEqual(await element.evaluate((own) => own.settings), {
        curve: "coil",
        dim: 2,
        level: 2,
        style: "tiles",
      });
      assert.ok((await shot(element)) > 0.05);
    }
    assert.deepEqual(await page.evaluate(() => [document.activeElement.tagName, history.length]), ["BODY", 3]);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

inHost(
  "attributes are live, content is a definition, and early settings count",
  `${tag("", "[1} 1 {-1]")}${tag('id="early" level="1"')}
  <script>early.settings = { curve: "peano", dim: 2 }</script>`,
  async (page, figure) => {
    const seen = await figure.element.evaluate(async (element) => {
      const seen = { changes: 0 };
      await element.ready;
      element.addEventListener("change", () => seen.changes++);
      seen.first = element.definitionText;
      Object.assign(element, { textContent: "[-1} 1 [1}" });
      await Promise.resolve();
      await element.ready;
      seen.second = element.definitionText;
      for (const [name, value] of Object.entries({ curve: "beta", dim: "4", style: "tiles" }))
        element.setAttribute(name, value);
      element.style.height = "200px";
      await element.ready;
      return { ...seen, settings: element.settings, height: element.offsetHeight };
    });
    assert.deepEqual(seen, {
      changes: 2,
      first: "[1} 1 {-1]",
      second: "[-1} 1 [1}",
      settings: { curve: "beta", dim: 4, level: 2, style: "tiles" },
      height: 200,
    });
    assert.deepEqual(await new Figure(page, "#early").settings(), { curve: "peano", dim: 2, level: 3 });
  },
);

inHost(
  "a bad attribute shows as text in its own figure and fires error",
  `${tag('curve="&lt;b&gt;x"')}${PLAIN}
  <script>document.querySelector("space-filling-curve").addEventListener("error", (event) => (window.fault = event.message))</script>`,
  async (page, figure) => {
    await assert.rejects(
      figure.element.evaluate((element) => element.ready),
      /unknown curve "<b>x"/,
    );
    assert.match(await page.getByRole("alert").textContent(), /unknown curve "<b>x"/);
    assert.match(await page.evaluate(() => window.fault), /unknown curve/);
    assert.ok((await shot(page.locator("space-filling-curve").nth(1))) > 0.05);
    await figure.element.evaluate((element) => (element.setAttribute("curve", "z"), element.ready));
    assert.equal(await page.getByRole("alert").count(), 0);
  },
);

inHost(
  "a still shows before the viewer loads, and in print",
  PLAIN,
  async (page, figure) => {
    await figure.element.evaluate((element) => element.ready);
    assert.ok((await shot(figure.element)) > 0.05);
    assert.equal(await figure.inspect(), null);
    await until("the request for the viewer", () => page.release);
    await page.release();
    await figure.live();
    await figure.click("Lower level");
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    assert.deepEqual(
      [await page.locator("canvas").isVisible(), await page.locator(".still svg").isVisible()],
      [false, true],
    );
    assert.ok((await page.locator(".still path").count()) < 20);
  },
  { before: (page) => page.route("**/wellfolded-viewer_bg.wasm", (route) => (page.release = () => route.continue())) },
);

inHost(
  "without WebGL2 the still stays, with a note",
  PLAIN,
  async (page, figure) => {
    await page.getByText("This browser has no WebGL2").waitFor();
    await figure.element.evaluate((element) => (element.setAttribute("level", "4"), element.ready));
    assert.ok((await shot(figure.element)) > 0.05);
  },
  { before: (page) => page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)) },
);

inHost(
  "thirty figures all show, down and back up, on a few contexts and one download",
  PLAIN.repeat(30),
  async (page) => {
    const figures = await page.locator("space-filling-curve").all();
    for (const figure of [...figures, ...figures.toReversed()]) {
      assert.ok((await shot(figure)) > 0.05);
      assert.ok((await page.evaluate(() => window.liveContexts())) <= 6);
    }
    await new Figure(page).live();
    assert.equal(
      await page.evaluate(
        () => performance.getEntriesByType("resource").filter(({ name }) => name.endsWith("viewer_bg.wasm")).length,
      ),
      1,
    );
  },
);

inHost(
  "adding and removing a figure fifty times leaks no context, and memory levels off",
  "<body>",
  async (page) => {
    const cycle = (times) =>
      page.evaluate(
        async ([times, html]) => {
          for (let round = 0; round < times; round++) {
            document.body.innerHTML = html;
            const element = document.body.firstChild;
            while (!element[Symbol.for("wellfolded.inspect")]?.()) await new Promise(requestAnimationFrame);
            element.remove();
          }
          await new Promise((resolve) => setTimeout(resolve, 200));
          return {
            contexts: window.liveContexts(),
            wasm: window.memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0),
          };
        },
        [times, PLAIN],
      );
    const session = await page.context().newCDPSession(page);
    const heap = async () => (
      await session.send("HeapProfiler.collectGarbage"),
      (await session.send("Runtime.getHeapUsage")).usedSize
    );
    const [early, earlyHeap] = [await cycle(15), await heap()];
    const [late, lateHeap] = [await cycle(35), await heap()];
    assert.equal(late.contexts, 0);
    assert.ok(early.wasm > 0);
    assert.ok(late.wasm - early.wasm < 2 ** 20, `wasm grew from ${early.wasm} to ${late.wasm}`);
    assert.ok(lateHeap - earlyHeap < 2 ** 20, `the heap grew from ${earlyHeap} to ${lateHeap}`);
  },
  {
    viewport: { width: 320, height: 240 },
    paints: false,
    before: (page) =>
      page.addInitScript(() => {
        const original = WebAssembly.instantiate;
        window.memories = [];
        WebAssembly.instantiate = async (...args) => {
          const result = await original(...args);
          window.memories.push(result.exports.memory);
          return result;
        };
      }),
  },
);

inHost("a lost context comes back with its settings", PLAIN, async (page, figure) => {
  await figure.live();
  await figure.click("Raise level");
  await page.evaluate(() => [...window.contexts][0].getExtension("WEBGL_lose_context").loseContext());
  await until("a new context", () => page.evaluate(() => window.liveContexts() === 1));
  await figure.live();
  await figure.click("Raise level");
  assert.equal((await figure.settings()).level, 5);
  assert.ok(inked(await figure.pixels()) > 0.05);
});

inHost(
  "starting figures leave typing, focus, scroll, address and storage alone",
  `<input autofocus onblur="window.blurred = true">${tag('style="height: 130px"').repeat(4)}${TALL}`,
  async (page) => {
    let typed = "";
    await page.locator("input").first().focus();
    while ((await page.locator(".stage:not([inert])").count()) < 4) {
      typed += "a b";
      await page.keyboard.type("a b");
    }
    const state = await page.evaluate(() => [
      document.activeElement.value,
      window.blurred,
      scrollY,
      location.hash,
      localStorage.length,
      document.styleSheets.length,
    ]);
    assert.deepEqual(state, [typed, undefined, 0, "", 0, 0]);
  },
);

inHost(
  "the wheel scrolls until the figure is engaged, and Tab and Escape leave it",
  `<button id="before">a</button>${PLAIN}<button id="next">b</button>${TALL}`,
  async (page, figure) => {
    const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.tagName);
    await figure.live();
    await figure.hover("Picture");
    await page.mouse.wheel(0, 10);
    await until("the page to scroll", () => page.evaluate(() => scrollY === 10));
    await figure.click("Picture", 0.02);
    await page.mouse.wheel(0, -100);
    await until("the figure to zoom", async () => (await figure.settings()).zoom > 1);
    assert.equal(await page.evaluate(() => scrollY), 10);
    for (const [keys, expected] of [
      [["Tab"], "next"],
      [["Shift+Tab"], "SPACE-FILLING-CURVE"],
      [["Shift+Tab"], "before"],
      [["Tab", "Escape"], "BODY"],
    ]) {
      await figure.press(...keys);
      assert.equal(await focused(), expected, keys.join());
    }
    await page.locator("#before").focus();
    await figure.press("Tab", "Enter", "Tab", "Tab", "Enter");
    assert.equal((await figure.settings()).level, 4);
    for (let presses = 0; (await focused()) !== "next"; presses++) {
      assert.ok(presses < 5, "Tab is trapped");
      await figure.press("Tab");
    }
  },
);

inHost(
  "a swipe scrolls the page, and a tap works a control",
  PLAIN + TALL,
  async (page, figure) => {
    await figure.live();
    const [x, y] = await figure.at("Picture", 0.5, 0.8);
    const session = await page.context().newCDPSession(page);
    for (const [type, rise] of [
      ["touchStart", 0],
      ["touchMove", 20],
      ["touchMove", 40],
      ["touchMove", 41],
      ["touchEnd"],
    ]) {
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: rise === undefined ? [] : [{ x, y: y - rise }],
      });
      await page.waitForTimeout(120);
    }
    assert.ok((await page.evaluate(() => scrollY)) > 10 && (await figure.settings()).pan === undefined);
    await page.evaluate(() => scrollTo(0, 0));
    await page.touchscreen.tap(...(await figure.at("Raise level")));
    await until("the level to rise", async () => (await figure.settings()).level === 4);
  },
  { hasTouch: true },
);

for (const deviceScaleFactor of [1, 1.25, 2]) {
  inHost(
    `sizes hold at a pixel ratio of ${deviceScaleFactor}`,
    `<div style="display: flex; align-items: start">${tag()}${tag('style="width: 201px; height: 151px; flex: none"')}</div>`,
    async (page) => {
      await until("both viewers", async () => (await page.locator(".stage:not([inert])").count()) === 2);
      await page.waitForTimeout(400);
      const sizes = await page
        .locator("space-filling-curve")
        .evaluateAll((all) => all.map((element) => [element.offsetWidth, element.offsetHeight]));
      assert.deepEqual(sizes, [
        [562, 422],
        [201, 151],
      ]);
      assert.ok((await shot(page.locator("space-filling-curve").nth(1))) > 0.05);
    },
    { deviceScaleFactor },
  );
}
