// The course: on the site, opened as files, and in the single file.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { solve } from "./solving.js";
import { Figure, ROOT, commandLine, launch, serve, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const FOLDER = join(ROOT, "dist/course");
const PAGES = readdirSync(FOLDER).filter((name) => name.endsWith(".html"));
const asFile = (name) => pathToFileURL(join(ROOT, "dist", name)).href;

/** Follows every link after every other of its figure, and moves every slider to its ends. */
const followAll = (page) =>
  page.evaluate(async () => {
    const faults = [];
    const triggers = [...document.querySelectorAll("[data-settings]")];
    const idOf = (trigger) => trigger.dataset.figure?.split(" ")[0] ?? trigger.hash.slice(1);
    const use = (trigger, end) => {
      if (trigger.hash) return trigger.click();
      trigger.value = trigger[end];
      return trigger.dispatchEvent(new Event("input", { bubbles: true }));
    };
    for (const earlier of triggers) {
      const figure = document.getElementById(idOf(earlier));
      const start = figure.settings;
      figure.scrollIntoView = () => {};
      for (const later of triggers.filter((other) => idOf(other) === idOf(earlier))) {
        for (const ends of earlier.hash && later.hash
          ? [[]]
          : [
              ["min", "max"],
              ["max", "min"],
            ]) {
          figure.settings = start;
          use(earlier, ends[0]);
          use(later, ends[1]);
          await figure.ready.catch(({ message }) =>
            faults.push(`${earlier.dataset.settings}, then ${later.dataset.settings}: ${message}`),
          );
        }
      }
      figure.settings = start;
    }
    return faults;
  });

async function solveAll(page) {
  const exercises = await page.locator("[exercise]").all();
  for (const exercise of exercises) {
    await exercise.getByRole("button", { name: "Start again" }).click();
    const { wrong, right } = await solve(exercise);
    assert.ok(/^(No|Child)/.test(wrong) && wrong.length > 30 && right.startsWith("Right"), `${wrong} ${right}`);
  }
  return exercises.length;
}

for (const [number, name] of PAGES.entries()) {
  test(`every link, slider and exercise of ${name} works, also after a click on each figure`, () =>
    withPage(
      browser,
      { colorScheme: number % 2 ? "dark" : "light", viewport: { width: 390, height: 760 } },
      async (page) => {
        const warnings = [];
        page.on("console", (message) => message.text().startsWith("space-filling") && warnings.push(message.text()));
        await page.goto(`${server.site}course/${name}`);
        await page.evaluate(() => customElements.whenDefined("space-filling-curve"));
        const figures = await page.locator("figure space-filling-curve").evaluateAll((all) => all.map(({ id }) => id));
        await new Figure(page).live();
        assert.deepEqual(warnings, []);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
        await page.addScriptTag({ path: fileURLToPath(import.meta.resolve("axe-core/axe.min.js")) });
        const { violations } = await page.evaluate(() => window.axe.run());
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );

        assert.deepEqual(await followAll(page), []);
        assert.ok((await solveAll(page)) >= 2 || name === "index.html");
        for (const id of figures) {
          const figure = new Figure(page, `#${id}`);
          await figure.element.scrollIntoViewIfNeeded();
          await figure.live();
          const { width, height } = await figure.element.boundingBox();
          await figure.element.click({ position: { x: 0.58 * width, y: 0.45 * height } });
          await figure.settle();
        }
        assert.deepEqual(await followAll(page), []);
        await solveAll(page);
      },
    ));
}

test("the course shows all sixteen traversals, and its links lead to pages", () => {
  const text = PAGES.map((name) => readFileSync(join(FOLDER, name), "utf8")).join("");
  const shown = new Set([...text.matchAll(/(?:curve|compare)="?([\w-]+)/g)].map(([, name]) => name));
  const sixteen = commandLine("list")
    .toString()
    .split("\n")
    .slice(0, 16)
    .map((line) => line.split(" ")[0]);
  assert.deepEqual(
    sixteen.filter((name) => !shown.has(name)),
    [],
  );
  for (const [, target] of text.matchAll(/href="(?!#|https)([^"]+)"/g))
    assert.ok(existsSync(join(FOLDER, target)), target);
});

test("each anchor of the old lesson leads to its figure", () =>
  withPage(browser, {}, async (page) => {
    for (const id of [
      "places",
      "stretch",
      "inside",
      "turned",
      "written",
      "driven",
      "position",
      "reading",
      "space",
      "four",
      "layer",
      "boxes",
    ]) {
      await page.goto(`${server.site}lesson.html#${id}`, { waitUntil: "commit" });
      await page.locator(`#${id}:target`).waitFor();
    }
  }));

test("the old lesson's address works when it is opened as a file", () =>
  withPage(browser, {}, async (page) => {
    await page.goto(asFile("lesson.html"), { waitUntil: "commit" });
    await page.waitForURL(/hilbert/);
    await page.evaluate(() => customElements.whenDefined("space-filling-curve"));
    await page.getByText("number them all").click();
    const figure = new Figure(page, "#places");
    await figure.live();
    assert.match(String((await figure.settings()).labels), /numbers/);
  }));

test("the figures say so if their scripts are missing", () =>
  withPage(browser, {}, async (page) => {
    await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
    await page.goto(`${server.site}course/hilbert.html`);
    const standIn = await page.locator("#places").evaluate((element) => getComputedStyle(element, "::before").content);
    assert.match(standIn, /has not loaded/);
  }));

test("the single file leads from the viewer through the course and back, and loads nothing else", () =>
  withPage(browser, {}, async (page) => {
    const loaded = new Set();
    page
      .context()
      .on("request", (request) => /^(file|http)/.test(request.url()) && loaded.add(request.url().split(/[?#]/)[0]));
    await page.goto(asFile("wellfolded.html"));
    const viewer = new Figure(page);
    await viewer.live();
    const [course] = await Promise.all([page.context().waitForEvent("page"), viewer.click("Read the course")]);
    await course.getByRole("link", { name: "What curves are good for" }).click();
    await course.getByRole("heading", { name: "Exercises" }).waitFor();
    assert.equal(await solveAll(course), 2);
    await course.getByRole("link", { name: "Explore in the viewer" }).click();
    await course.getByRole("button", { name: "Take the one-minute tour" }).waitFor({ state: "attached" });
    assert.deepEqual([...loaded], [asFile("wellfolded.html")]);
  }));
