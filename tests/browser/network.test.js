// A part that cannot be downloaded is named, and arrives once the network is back.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, newPage, serve, until } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const ADVICE = "could not be loaded; check your connection and try again";

/** Declares a test whose page may have failed requests in its console, but no other error. */
function withFailures(name, body) {
  test(name, async (context) => {
    const page = await newPage(browser);
    context.after(() => page.context().close());
    await body(page, (isOffline) => page.context().setOffline(isOffline));
    assert.deepEqual(
      page.problems.filter((text) => !/net::ERR_|status of 404/.test(text)),
      [],
    );
  });
}

/** Opens a page with one figure, which is out of view, so that only its still is loaded. */
async function openStill(page) {
  server.pages["/host.html"] = `<script type="module" src="${server.site}wellfolded.js"></script>
    <space-filling-curve curve="z" dim="2" level="2" style="margin-top: 3000px"></space-filling-curve>`;
  await page.goto(`${server.origin}/host.html`);
  const figure = new Figure(page);
  await figure.settle();
  return figure;
}

/** Returns the start of an export, or the message of its failure. */
const exported = (figure, format) =>
  figure.element.evaluate(
    (element, format) =>
      element.export(format).then(
        (blob) => blob.slice(0, 4).text(),
        (error) => error.message,
      ),
    format,
  );

withFailures("an export says which part is missing, and works when it is tried again", async (page, setOffline) => {
  const figure = await openStill(page);
  await setOffline(true);
  assert.equal(await exported(figure, "svg"), `the code that exports, measures and reads files ${ADVICE}`);
  assert.equal(await exported(figure, "html"), `the script that goes in a web page ${ADVICE}`);
  await setOffline(false);
  assert.deepEqual([await exported(figure, "svg"), await exported(figure, "html")], ["<svg", "<!do"]);
  // Without the worker's script, the module that has arrived runs on the page's own thread.
  await setOffline(true);
  assert.equal(await exported(figure, "svg"), "<svg");
});

withFailures("a file that the server lacks is named with its address", async (page) => {
  const figure = await openStill(page);
  await page.route("**/*worker_bg.wasm", (route) => route.fulfill({ status: 404 }));
  assert.match(await exported(figure, "svg"), /^the code that exports.*worker_bg\.wasm has the status 404$/);
});

withFailures("the export dialog recovers by itself", async (page, setOffline) => {
  const figure = await Figure.open(page, server.site, "curve=z&dim=2&level=2");
  await page.route("**/*worker_bg.wasm", (route) => route.abort());
  await page.reload();
  await figure.live();
  await setOffline(true);
  await figure.press("e");
  await figure.at(new RegExp(`code that exports.* ${ADVICE}`));
  await page.unrouteAll();
  await setOffline(false);
  await figure.at(/^About \d/);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).press("Enter");
  assert.equal((await download).suggestedFilename(), "z-2d-level2.svg");
});

withFailures("a still says why it is not live, and comes alive with the network", async (page, setOffline) => {
  const figure = await openStill(page);
  await setOffline(true);
  await figure.element.scrollIntoViewIfNeeded();
  const note = page.getByText(`Still picture only. The interactive viewer ${ADVICE}.`);
  await note.waitFor();
  await setOffline(false);
  await figure.live();
  assert.equal(await note.count(), 0);
});

withFailures("a figure whose first module failed draws at its next settings", async (page) => {
  await page.route("**/wasm/*figure_bg*", (route) => route.abort());
  const figure = await openStill(page);
  await page.getByRole("alert").getByText(`the code that draws curves ${ADVICE}`).waitFor();
  await page.unrouteAll();
  await figure.element.evaluate((element) => element.setAttribute("level", "3"));
  await until("the still", () => page.locator(".still svg").count());
});

withFailures("the engine loads at a second attempt", async (page, setOffline) => {
  await openStill(page);
  await page.evaluate(async (site) => void (window.engine = await import(`${site}engine.js`)), server.site);
  const load = () =>
    page.evaluate(() => window.engine.Curve.load({ curve: "z", dim: 5 }).then(({ dim }) => dim, String));
  await setOffline(true);
  assert.equal(await load(), `Error: the curve engine ${ADVICE}`);
  await setOffline(false);
  assert.equal(await load(), 5);
});
