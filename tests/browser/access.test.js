// The accessible elements that mirror the controls: screen readers, the keyboard, typing and
// selecting.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, until, viewerTests } from "./support.js";

const onPage = await viewerTests({ paints: false });
const library = (file) => readFileSync(join(ROOT, "node_modules", file), "utf8");

/**
 * Starts a virtual screen reader in the page. A test that calls this must operate the viewer only
 * through it.
 */
async function screenReader(page) {
  await page.evaluate(async (source) => {
    const { virtual } = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    await virtual.start({ container: document.querySelector("space-filling-curve").shadowRoot.firstElementChild });
    window.reader = virtual;
  }, library("@guidepup/virtual-screen-reader/lib/esm/index.browser.js"));
  return {
    /** Moves forward until a spoken phrase matches `wanted`, and returns that phrase. */
    goTo: (wanted) =>
      page.evaluate(async (wanted) => {
        for (let moves = 0; moves < 400; moves++) {
          const phrase = await window.reader.lastSpokenPhrase();
          if (new RegExp(wanted).test(phrase)) return phrase;
          await window.reader.next();
          if (moves % 10 === 0) await new Promise(requestAnimationFrame);
        }
        throw new Error(`never heard ${wanted} in ${(await window.reader.spokenPhraseLog()).slice(-20).join("\n")}`);
      }, wanted),
    act: () => page.evaluate(() => window.reader.act()),
  };
}

onPage(
  "a screen reader alone picks a curve, changes its level and exports it",
  "curve=butz&dim=2&level=2",
  async (figure, page) => {
    const reader = await screenReader(page);
    await reader.goTo("^button, Peano, .*not pressed");
    await reader.act();
    await reader.goTo("^spinbutton, Level, .*3$");
    await reader.goTo("^button, Raise level");
    await reader.act();
    await reader.goTo("^spinbutton, Level, .*4$");
    await reader.goTo("^button, Export");
    await reader.act();
    await reader.goTo("^dialog, Export");
    await reader.goTo("^button, Download");
    const download = page.waitForEvent("download");
    await reader.act();
    assert.equal((await download).suggestedFilename(), "peano-2d-level4.svg");
  },
);

onPage(
  "every control of every panel and dialog is in Chromium's own tree, and axe finds nothing",
  "curve=beta&dim=4&level=1&slice=4:0&cell=3&cover=0,0,0,0:1,1,0,0",
  async (figure, page) => {
    await page.addScriptTag({ content: library("axe-core/axe.min.js") });
    const session = await page.context().newCDPSession(page);
    const check = async (where, areAllReachable) => {
      // Workers' answers keep adding controls, so the controls are listed before the accessibility
      // tree is read.
      const controls = (await figure.inspect()).widgets.filter((widget) => widget.isControl);
      const { nodes } = await session.send("Accessibility.getFullAXTree");
      const isFocusable = (node) => node.properties?.some(({ name }) => name === "focusable");
      const named = nodes.filter(isFocusable).map((node) => node.name.value);
      const missing = controls.map(({ label }) => label).filter((label) => !named.includes(label.trim()));
      // Behind a dialog, nothing can be reached.
      if (areAllReachable) assert.deepEqual(missing, [], where);
      else assert.ok(missing.includes("Raise level") && named.includes("Close"), where);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        where,
      );
    };
    for (const label of [
      "Start",
      "Learn",
      "Compare",
      "Invent",
      "Data",
      "Axes",
      "Look",
      "Properties",
      "Curves",
      "Projection",
      "Playback",
      "Edit",
    ]) {
      await figure.click(label);
      await check(label, true);
      await figure.press("Escape");
    }
    for (const label of ["Export", "Share", "Help"]) {
      await figure.click(label);
      await check(label, false);
      await figure.press("Escape");
    }
  },
);

onPage(
  "the keyboard reaches the toolbar first, and works a number, a menu, a slider and a dialog",
  "curve=butz&dim=3&level=2",
  async (figure, page) => {
    const order = [];
    while (order.at(-1) !== "Butz" && order.length < 60) {
      await page.keyboard.press("Tab");
      order.push(await figure.focused());
    }
    assert.deepEqual(order.slice(0, 6), ["Present", "Export", "Share", "Help", "Lower dimension", "Dimension"]);
    assert.equal(order.at(-1), "Butz");

    await page.getByRole("spinbutton", { name: "Level" }).focus();
    await figure.press("ArrowDown");
    const projection = page.getByRole("combobox", { name: "Projection" });
    await projection.focus();
    await figure.press("Enter", "ArrowDown", "Enter");
    assert.deepEqual([await figure.focused(), await projection.textContent()], ["Projection", "Petrie"]);
    await page.getByRole("slider", { name: "Timeline" }).fill("40");
    await figure.settle();
    await figure.press("ArrowRight", "n");
    assert.deepEqual(await figure.settings(), {
      curve: "harmonious",
      dim: 3,
      level: 1,
      projection: "petrie",
      time: 0.42,
    });

    await page.getByRole("button", { name: "Share" }).focus();
    await figure.press("Enter");
    assert.equal(await figure.focused(), "Close");
    await figure.press("Shift+Tab");
    assert.equal(await figure.focused(), "Copy as a command");
    await figure.press("Escape");
    assert.equal(await figure.focused(), "Share");
  },
);

onPage("a level can be clicked and typed, within its limits", "curve=butz&dim=2&level=2", async (figure, page) => {
  for (const [typed, level] of [
    ["6", 6],
    ["99", 6],
    ["3", 3],
  ]) {
    await page.getByRole("spinbutton", { name: "Level" }).click();
    await figure.press(...typed, "Enter");
    assert.equal((await figure.settings()).level, level);
  }
});

onPage(
  "the editor is a textarea, with the browser's undo and a mark on the fault",
  "definition=[1} 1 [1}",
  async (figure, page) => {
    await figure.click("Edit");
    const editor = page.locator("textarea");
    await editor.click();
    await editor.press("End");
    await page.keyboard.type(" ]n");
    await figure.settle();
    assert.deepEqual([await editor.inputValue(), await editor.getAttribute("aria-invalid")], ["[1} 1 [1} ]n", "true"]);
    assert.equal(await page.locator("mark").textContent(), "]n");
    await figure.press("Control+z", "Control+z", "Control+z");
    assert.deepEqual([await editor.inputValue(), await page.locator("mark").count()], ["[1} 1 [1}", 0]);
  },
);

onPage(
  "the picked cell, its card and a message can be selected",
  "curve=butz&dim=2&level=3&cell=22",
  async (figure, page) => {
    const select = async (label) => {
      await figure.drag(await figure.at(label, 0.001), await figure.at(label, 1.04));
      return page.evaluate(() => getSelection().toString().trim());
    };
    assert.equal(await select(/^Index 22: /), "Index 22: (7, 1)");
    await figure.click("Details");
    assert.equal(await select("Cell (7, 1)"), "Cell (7, 1)");
    await page.getByRole("textbox", { name: "Go to index" }).fill("many");
    await figure.press("Enter");
    assert.match(await select(/^Index "many" is not/), /^Index "many" is not/);
    await until(
      "the field to show the index again",
      async () => (await page.getByRole("textbox", { name: "Go to index" }).inputValue()) === "22",
    );
  },
);
