// At every size, no control or label is clipped or overlapped. The picture keeps half the window,
// unless the definition, the editor or a caption needs more to be whole.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Figure, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
after(() => (server.close(), browser.close()));

const SIZES = [
  [1440, 900],
  [1024, 600],
  [683, 400],
  [390, 844],
];
/**
 * Links to open, each with the controls to press in turn. The layout is checked after every press.
 */
const TOURS = [
  [
    "level=1",
    [
      "Curves",
      "Compare",
      "Invent",
      "Data",
      "Learn",
      "Axes",
      "Add a rotation",
      "Look",
      "Properties",
      "Definition",
      /^Child 2:/,
      "Let go of the column",
      "Edit",
    ],
  ],
  ["", ["Take the one-minute tour", "Next", "Next"]],
  ["curve=beta&dim=4&level=2&projection=children&color=axis&labels=axes,ends,lanes&cell=22", ["Details"]],
  ["curve=harmonious&dim=6&level=2&focus=1&projection=lanes", ["Playback"]],
  ["curve=butz&dim=64&projection=lanes", ["Projection"]],
  ["curve=double-gray&dim=2&level=2&compare=burstedde-holke&cell=3", ["Details"]],
  ["curve=beta&dim=4&level=2&range=14..19&measure=wba&projection=children&color=axis&compare=butz", []],
  ["curve=z&dim=4&level=1&projection=grid&cover=0,0,0,0:1,1,0,0", []],
  ["curve=palindromic-tetrahedral&level=2&apart=0.6&color=child&style=line", []],
];
/** The keys and controls that open each dialog. */
const DIALOGS = [["?"], ["e"], ["Share"], ["Properties", "Table of all curves"]];
/** The labels of the areas that other controls are allowed to overlap. */
const GROUNDS = ["Picture", "Second picture", "Lanes", "Second lanes", "Timeline", "First child in view"];
const TABS = ["Learn", "Curves", "Compare", "Invent", "Data", "Look", "Axes", "Properties", "Definition"];
const SLACK = 1.5;

const overlap = (a, b) =>
  [0, 1].every((axis) => Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]) > SLACK);
const within = (a, b) => a.map((side, at) => (at < 2 ? Math.max : Math.min)(side, b[at]));
const sticksOut = (inner, outer, axis) =>
  inner[axis] < outer[axis] - SLACK || inner[axis + 2] > outer[axis + 2] + SLACK;

/** Returns a message for each painted text that is cut off or overlaps another. */
function faultsOfWords({ words, scrolling }, window) {
  const faults = [];
  for (const { text, bounds, clip, isShortened } of words) {
    // Text that is scrolled entirely out of view has an empty clip rectangle.
    const isIn = (area) => overlap(area.bounds, clip) || !overlap(clip, clip);
    const scrolls = (axis) => scrolling.some((area) => area.directions[axis] && isIn(area));
    const isCut = (axis) => sticksOut(bounds, within(clip, window), axis) && !scrolls(axis);
    if (isShortened || isCut(0) || isCut(1)) faults.push(`"${text}" is cut off`);
  }
  const seen = words.map((word) => ({ label: word.text, bounds: within(word.bounds, word.clip) }));
  return [...faults, ...overlaps(seen)];
}

function overlaps(things) {
  return things.flatMap((a, number) =>
    things
      .slice(0, number)
      .filter((b) => overlap(a.bounds, b.bounds))
      .map((b) => `"${a.label}" lies on "${b.label}"`),
  );
}

/**
 * Returns a message for each control that is outside the window or overlaps another. Controls that
 * stick out of a scrolling area are exempt, and only their text is checked.
 */
function faultsOfControls({ widgets, lettering }, window) {
  const mayScroll = ({ bounds }) =>
    lettering.scrolling.some((area) =>
      [0, 1].some(
        (axis) =>
          area.directions[axis] && !sticksOut(bounds, area.bounds, 1 - axis) && sticksOut(bounds, area.bounds, axis),
      ),
    );
  const controls = widgets.filter(
    (widget) => widget.isControl && !GROUNDS.includes(widget.label) && !mayScroll(widget),
  );
  const outside = controls.filter(({ bounds }) => sticksOut(bounds, window, 0) || sticksOut(bounds, window, 1));
  return [...outside.map(({ label }) => `"${label}" is outside the window`), ...overlaps(controls)];
}

/** The least part of the window that the picture must have beside what is on screen. */
function leastShare({ widgets }) {
  const needsRoom = ({ label }) => /^(.*Child 1: |Definition text$|Close the tour$)/.test(label);
  return widgets.some(needsRoom) ? 0.3 : 0.5;
}

async function faults(figure, { isCovered }) {
  const { width, height } = figure.page.viewportSize();
  await figure.page.mouse.move(width - 1, height - 1);
  await figure.settle();
  const state = await figure.inspect();
  const window = [0, 0, width, height];
  const share = (state.room[0] * state.room[1]) / (width * height);
  return [
    ...(share < leastShare(state) ? [`the picture has ${share} of the window`] : []),
    ...faultsOfWords(state.lettering, window),
    ...(isCovered ? [] : faultsOfControls(state, window)),
  ];
}

/**
 * Presses a control, scrolling to it or opening its menu if necessary. The Definition tab is
 * skipped at window sizes that lack it.
 */
async function press(figure, label) {
  if (label.length === 1) return figure.press(label);
  const isNamed = (widget) =>
    widget.isControl && (label instanceof RegExp ? label.test(widget.label) : widget.label === label);
  const find = async () => (await figure.inspect()).widgets.find(isNamed);
  if (!(await find()) && label === "Share") await figure.click("Actions");
  const hasMore = (await figure.labels()).includes("More");
  if (!(await find()) && hasMore && TABS.includes(label)) await figure.click("More");
  if (!(await find()) && label === "Definition") return hasMore ? figure.press("Escape") : undefined;
  await until(`"${label}"`, async () => {
    const [left, , , bottom] = (await find())?.bounds ?? [];
    if (bottom === undefined || bottom <= figure.page.viewportSize().height - 4) return bottom;
    await figure.page.mouse.move(left + 2, figure.page.viewportSize().height - 20);
    await figure.page.mouse.wheel(0, 60);
    await figure.settle();
    return false;
  });
  return figure.click(label);
}

for (const [width, height] of SIZES) {
  test(`nothing is clipped or overlapped at ${width} × ${height}`, () =>
    withPage(browser, { viewport: { width, height } }, async (page) => {
      const found = [];
      const visit = async (query, labels, isDialog) => {
        await page.goto("about:blank");
        const figure = await Figure.open(page, server.site, query);
        for (const label of [undefined, ...labels]) {
          if (label) await press(figure, label);
          const isCovered = Boolean(label) && (isDialog || ["Projection", "Playback"].includes(label));
          found.push(...(await faults(figure, { isCovered })).map((fault) => `${query} ${label ?? ""}: ${fault}`));
        }
      };
      for (const [query, labels] of TOURS) await visit(query, labels, false);
      for (const labels of DIALOGS) await visit("dim=2&level=1", labels, true);
      assert.deepEqual(found, []);
    }));
}

test("the picture keeps half of a window of any size", () =>
  withPage(browser, {}, async (page) => {
    const figure = await Figure.open(page, server.site, "curve=beta&dim=30&level=0&compare=butz&style=line");
    await figure.click("Curves");
    for (const width of [360, 480, 640, 768, 900, 1180, 1920]) {
      for (const height of [360, 540, 580, 720, 1080]) {
        await page.setViewportSize({ width, height });
        await figure.settle();
        const [across, down] = (await figure.inspect()).room;
        assert.ok(across * down >= (width * height) / 2, `${across} × ${down} of ${width} × ${height}`);
      }
    }
  }));

test("the course's figures are not clipped either", () =>
  withPage(browser, { viewport: { width: 800, height: 700 } }, async (page) => {
    await page.goto(`${server.site}course/definitions.html`);
    const count = await page.locator("[controls]").count();
    for (let number = 0; number < count; number++) {
      const figure = new Figure(page, `[controls] >> nth=${number}`);
      await figure.element.scrollIntoViewIfNeeded();
      await figure.live();
      const box = await figure.element.boundingBox();
      const state = await figure.inspect();
      const window = [0, 0, box.width, box.height];
      assert.deepEqual(
        [...faultsOfWords(state.lettering, window), ...faultsOfControls(state, window)],
        [],
        `figure ${number}`,
      );
      assert.ok(!state.lettering.scrolling.some((area) => area.directions[1]), `figure ${number} scrolls`);
    }
  }));

test("the checks find words that are cut off or overlap", () => {
  const clip = [0, 0, 100, 100];
  const words = [
    { text: "a", bounds: [0, 0, 30, 10], clip },
    { text: "b", bounds: [20, 0, 120, 10], clip },
  ];
  assert.deepEqual(faultsOfWords({ words, scrolling: [] }, clip), ['"b" is cut off', '"b" lies on "a"']);
});
