// What is typed in an input stays there, and never acts as a shortcut. Most of these tests give the
// accessible elements a stand-in for the viewer, which records the messages that it is sent.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, serve, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const bounds = [0, 2000, 200, 2030];
const node = (id, name, role) => ({ id, name, description: null, bounds, role: { ...role, visible: bounds } });
const stepper = (value) => node("1", "Level", { type: "stepper", amount: { value, least: 0, most: 9 } });
const field = (text) => node("2", "Index", { type: "field", text, hint: "", isLive: false });
const editor = (text, id = "3") => node(id, "Text", { type: "editor", text, mark: null });
const button = node("4", "Other", { type: "button", isPressed: null, isDisabled: false });
const panel = (name, ...members) => ({ kind: "panel", name, members });

function withTree(name, body) {
  test(name, () =>
    withPage(browser, {}, async (page) => {
      server.pages["/empty.html"] = '<!doctype html><div style="height: 2000px"></div><canvas tabindex="0"></canvas>';
      await page.goto(`${server.origin}/empty.html`);
      await page.evaluate(async (site) => {
        const { AccessibilityTree } = await import(`${site}lib/accessibility/index.js`);
        const canvas = document.querySelector("canvas");
        window.sent = [];
        canvas.addEventListener("keydown", ({ key }) => window.sent.push({ key }));
        const send = ({ id, operation, key }) =>
          ["focus", "blur"].includes(operation) || window.sent.push(key ? { key } : [id, operation]);
        window.tree = new AccessibilityTree(canvas, { send, holdsEscape: () => false });
        document.body.append(window.tree.element);
      }, server.site);
      await body(page, {
        show: (...groups) => page.evaluate((groups) => window.tree.show(groups), groups),
        takeSent: () => page.evaluate(() => window.sent.splice(0)),
        focused: () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName),
      });
    }),
  );
}

withTree("a stepper sends a whole number as a number, and all else as text", async (page, { show, takeSent }) => {
  await show(panel("A", stepper(2)));
  const input = page.getByRole("spinbutton");
  const texts = ["2.5", "-3", "1e1", "0x4", "d]n +", "9".repeat(310)].map((text) => [text, { text }]);
  for (const [typed, operation] of [...texts, ["0", { number: 0 }], ["99", { number: 99 }]]) {
    await input.click();
    await (typed.length > 9 ? page.keyboard.insertText(typed) : page.keyboard.type(typed));
    assert.equal(await input.inputValue(), typed);
    await page.keyboard.press("Enter");
    assert.deepEqual([await takeSent(), await input.inputValue()], [[["1", operation]], "2"]);
  }
  await input.click();
  for (const key of ["7", "Control+z", "8", "ArrowUp", "Control+z", "5", "Escape"]) await page.keyboard.press(key);
  assert.deepEqual(await takeSent(), [["1", "increase"], { key: "z" }]);
});

withTree("typing outlasts a new value from the viewer", async (page, { show, takeSent }) => {
  await show(panel("A", field("")));
  await page.getByRole("textbox").focus();
  await page.keyboard.type("1");
  await show(panel("A", field("22")));
  await page.keyboard.type("0\n");
  assert.deepEqual(await takeSent(), [["2", { text: "10" }]]);
});

withTree(
  "an input keeps its caret when its widget moves, gets a new id, or is gone for a while",
  async (page, tree) => {
    await tree.show(panel("A", button, editor("()")), panel("B", stepper(2)));
    await page.getByRole("textbox").focus();
    for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
    for (const [key, ...groups] of [
      ["a", panel("B", stepper(2)), panel("A", editor("()"), button)],
      ["b", panel("C", editor("(a)", "5"))],
      ["c", panel("B", stepper(2))],
      ["d", panel("A", editor("(ab)", "6"))],
    ]) {
      await tree.show(...groups);
      await page.keyboard.press(key);
    }
    assert.deepEqual(await tree.takeSent(), [
      ["3", { text: "(a)" }],
      ["5", { text: "(ab)" }],
      ["6", { text: "(abc)" }],
      ["6", { text: "(abcd)" }],
    ]);
    await tree.show(panel("A", button));
    await page.keyboard.press("Escape");
    await page.getByRole("textbox").waitFor({ state: "detached" });
    assert.equal(await tree.focused(), "CANVAS");
  },
);

withTree("a control is focused by name, now or when it soon appears", async (page, { show, focused }) => {
  const focusNamed = (name) => page.evaluate((name) => window.tree.focusNamed(name), name);
  await page.clock.setFixedTime(0);
  await page.evaluate(() => (performance.now = () => Date.now()));
  await show(panel("A", button));
  await focusNamed("Other");
  assert.equal(await focused(), "Other");

  await focusNamed("Text");
  await show(panel("A", button));
  await show(panel("A", button, editor("one\ntwo")));
  const state = await page.evaluate(() => [document.activeElement.selectionStart, scrollY]);
  assert.deepEqual([await focused(), ...state], ["Text", 7, 0]);

  await focusNamed("Level");
  await page.clock.setFixedTime(1001);
  await show(panel("A", button, editor("one\ntwo"), stepper(2)));
  assert.equal(await focused(), "Text");
});

test("a level that is no whole number changes nothing in the viewer", () =>
  withPage(browser, {}, async (page) => {
    const figure = await Figure.open(page, server.site, "curve=butz&dim=2&level=2");
    const first = await figure.settings();
    const input = page.getByRole("spinbutton", { name: "Level" });
    for (const typed of ["2.5", "-3"]) {
      await input.click();
      await figure.press(...typed, "Enter");
      assert.deepEqual([await figure.settings(), await input.inputValue()], [first, "2"]);
    }
  }));
