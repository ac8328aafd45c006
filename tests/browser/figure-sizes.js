// A page that sizes figures in the ways that CSS has, for measuring in more than one browser.

/** The style of a figure's parent, which is 600 pixels wide, its own style, and the size that it must have. */
const CASES = [
  ["", "", [600, 422]],
  ["", "height: 150px", [600, 150]],
  ["", "height: 500px", [600, 500]],
  ["", "aspect-ratio: 3", [600, 200]],
  ["", "aspect-ratio: 1", [600, 600]],
  ["display: flex; align-items: start", "", [562, 422]],
  ["display: flex; flex-direction: column; height: 100px", "", [600, 422]],
  ["display: grid; grid-template-columns: 200px", "width: 100%; aspect-ratio: 1", [200, 200]],
];

export const EXPECTED_SIZES = CASES.map(([, , size]) => size);

export function sizesPage(site) {
  const figures = CASES.map(
    ([parent, own]) =>
      `<div style="width: 600px; ${parent}"><space-filling-curve level="1" style="${own}"></space-filling-curve></div>`,
  );
  return `<!doctype html><script type="module" src="${site}wellfolded.js"></script>${figures.join("")}`;
}

/** Runs in the page, and returns the width and height of each figure. */
export async function measureFigures() {
  await customElements.whenDefined("space-filling-curve");
  return [...document.querySelectorAll("space-filling-curve")].map((own) => [own.offsetWidth, own.offsetHeight]);
}
