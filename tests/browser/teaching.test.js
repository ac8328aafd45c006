// Making a lesson in the viewer, and packing a page of one's own.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { solve } from "./solving.js";
import { Figure, ROOT, launch, until, withPage } from "./support.js";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "wellfolded-"));
after(() => (browser.close(), rmSync(folder, { recursive: true })));

const PLACES = "x,y\n0,0\n3,1\n1,4\n5,5\n";
const HOSTILE = "</script><img src=x onerror=alert(1)>";

async function openViewer(page, query = "") {
  await page.goto(`${pathToFileURL(join(ROOT, "dist/wellfolded.html"))}#${query}`);
  const viewer = new Figure(page);
  await viewer.live();
  return viewer;
}

const press = (page, name) => page.locator("aside").getByRole("button", { name, exact: true }).click();
const card = (page, number) => page.locator("aside li").nth(number - 1);
const texts = (page) => page.locator("aside li > .field textarea").evaluateAll((all) => all.map(({ value }) => value));

async function save(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  const path = join(folder, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

async function addSteps(page, viewer) {
  const views = [
    "curve=z&dim=2&level=2",
    "curve=hilbert&dim=2&level=5&cell=9",
    "curve=z&dim=2&compare=u",
    "curve=beta&style=tiles",
  ];
  for (const [place, view] of views.entries()) {
    await viewer.element.evaluate((own, view) => (own.settings = Object.fromEntries(new URLSearchParams(view))), view);
    await viewer.settle();
    await press(page, "Add this view");
    await page.keyboard.insertText(place === 0 ? `**Go** [deeper](#level=3) ${HOSTILE}` : `Text ${place + 1}`);
  }
  await viewer.drop("places.csv", Buffer.from(PLACES));
  await until("the points", async () => (await viewer.settings()).points);
  await press(page, "Add this view");
  await card(page, 2).getByLabel("Exercise").selectOption("next");
  await card(page, 3).getByLabel("Exercise").selectOption("choose");
}

test("a lesson is made in the single file, outlives a reload, works offline, and is edited again", async () => {
  let path, written;
  await withPage(browser, {}, async (page) => {
    const viewer = await openViewer(page);
    for (const label of ["Learn", "Make a lesson"]) await viewer.click(label);
    await page.getByLabel("Title", { exact: true }).fill(`Łódź ${HOSTILE}`);
    await addSteps(page, viewer);
    await press(page, "Save");
    await page.getByText("step 3: write the question").waitFor();
    await card(page, 3).getByLabel("Question").fill("Which is Z?");
    for (const name of ["Move step 4 up", "Remove step 1", "Undo"]) await press(page, name);
    await page.getByLabel("Put my data in the file: places.csv").check();
    await press(page, "Preview");
    await page.locator("dialog #step-5").scrollIntoViewIfNeeded();
    await page.locator("dialog #step-5").evaluate((own) => own.ready);
    await page.getByRole("button", { name: "Back to the editor" }).click();
    path = await save(page);
    written = await texts(page);
    assert.deepEqual(written.slice(1), ["Text 2", "Text 4", "Text 3", ""]);
    await viewer.element.evaluate((own) => (own.settings = {}));
    await until("the address", () => !page.url().includes("points"));
    await page.reload();
    await card(page, 5).waitFor();
    assert.deepEqual(await texts(page), written);
  });
  await withPage(browser, { offline: true }, async (page) => {
    await page.goto(pathToFileURL(path).href);
    assert.deepEqual([await page.title(), await page.locator("img").count()], [`Łódź ${HOSTILE}`, 0]);
    await page.getByText("includes the data of places.csv").waitFor();
    await page.getByRole("link", { name: "deeper" }).click();
    assert.equal((await new Figure(page, "#step-1").settings()).level, 3);
    for (const id of ["#step-2", "#step-4"]) await solve(page.locator(id));
    const points = new Figure(page, "#step-5");
    await points.element.scrollIntoViewIfNeeded();
    await points.live();
    assert.equal((await points.inspect()).panes[0].cells, 4);
  });
  await withPage(browser, {}, async (page) => {
    const viewer = await openViewer(page);
    await viewer.drop("lesson.html", readFileSync(path));
    await card(page, 5).waitFor();
    assert.deepEqual(await texts(page), written);
    await page.getByLabel("Put my data in the file").check();
    const first = readFileSync(path, "utf8");
    assert.ok(readFileSync(await save(page), "utf8") === first);
    await viewer.drop("cut.html", Buffer.from(first.slice(0, first.indexOf('"steps"') + 40)));
    await page.getByText(/this lesson is damaged|cut short/).waitFor();
    assert.deepEqual(await texts(page), written);
  });
});

test("a tour is a template, and so is the first released lesson file", () =>
  withPage(browser, {}, async (page) => {
    const viewer = await openViewer(page);
    for (const label of ["Take the one-minute tour", "Make a lesson from this tour"]) await viewer.click(label);
    await card(page, 5).waitFor();
    const tour = JSON.parse(readFileSync(join(ROOT, "assets/tours/start.json")));
    assert.deepEqual(
      await texts(page),
      tour.steps.map(({ text }) => text),
    );
    await viewer.drop("lesson.json", readFileSync(join(ROOT, "tests/data/lesson-1.json")));
    await page.getByText("Undo brings back").waitFor();
    await press(page, "Preview");
    await page.locator("dialog h1").waitFor();
    const exercises = await page.locator("dialog [exercise]").all();
    assert.equal(exercises.length, 4);
    for (const exercise of exercises) await solve(exercise);
  }));

test("pack makes one offline file of a page", async () => {
  const source = join(folder, "my page");
  mkdirSync(join(source, "parts"), { recursive: true });
  copyFileSync(join(ROOT, "web/icon.svg"), join(source, "parts/icon.svg"));
  writeFileSync(join(source, "places.csv"), PLACES);
  writeFileSync(join(source, "parts/look.css"), "h1 { color: rgb(1, 2, 3); background: url(icon.svg) }");
  writeFileSync(join(source, "parts/own.js"), 'document.querySelector("h1").append("</script>");');
  const text = `<!doctype html><link rel=stylesheet href="parts/look.css?v=2"><script defer src="parts/own.js"></script>
    <script type="module" src="https://example.org/dist/wellfolded.js"></script>
    <h1>Pólya</h1><img src="parts/icon.svg" alt="" width="16"><space-filling-curve points="places.csv"></space-filling-curve>`;
  writeFileSync(join(source, "page.html"), Buffer.from(text, "latin1"));
  const pack = (...more) =>
    spawnSync(process.execPath, [join(ROOT, "npm/main.js"), "pack", ...more], { cwd: source, encoding: "utf8" });
  const packed = join(folder, "packed.html");
  assert.equal(pack("page.html", "-o", packed).stderr, "");
  assert.match(pack("page.html", "-o", "page.html").stderr, /the page itself/);
  rmSync(join(source, "places.csv"));
  assert.match(pack("page.html").stderr, /^error: the page needs places\.csv/);
  rmSync(source, { recursive: true });
  await withPage(browser, { offline: true }, async (page) => {
    await page.goto(pathToFileURL(packed).href);
    const figure = new Figure(page);
    await figure.live();
    const heading = await page.locator("h1").evaluate((own) => [own.textContent, getComputedStyle(own).color]);
    assert.deepEqual([...heading, (await figure.inspect()).panes[0].cells], ["Pólya</script>", "rgb(1, 2, 3)", 4]);
  });
});
