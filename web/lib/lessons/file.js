// Reads and writes a lesson's file: a web page that holds its own source, and perhaps its data.

import { checkSize, fileNamedBy, packedFiles } from "../data-files.js";
import { runJob } from "../jobs.js";
import { wholePage } from "../saved-page.js";
import { escaped } from "../snippets.js";
import { ARTICLE_CSS } from "./style.js";

/** @typedef {import("../protocol.js").Lesson} Lesson */
/** @typedef {import("../data-files.js").DataFiles} DataFiles */

const SOURCE_ID = "wellfolded-lesson";
const MAX_DATA_BYTES = 64 * 2 ** 20;

/** @param {import("../protocol.js").Slide} step */
export const settingsOf = (step) => Object.fromEntries(new URLSearchParams(step.settings));

/**
 * The names of the teacher's own files that a lesson's figures show.
 * @param {Lesson} lesson
 */
export function dataOf({ steps }) {
  const names = steps.filter((step) => !step.exercise).flatMap((step) => fileNamedBy(settingsOf(step)) ?? []);
  return [...new Set(names)].filter((name) => !name.startsWith("sample:"));
}

/**
 * Checks a lesson's JSON, and returns the lesson with the HTML of its page's body.
 * @param {string} json
 * @param {DataFiles} files
 * @param {boolean} [hasData]
 */
export async function rendered(json, files, hasData = true) {
  const { answer } = await runJob({ type: "lesson", json, hasData }, files);
  return /** @type {Extract<typeof answer, { type: "lesson" }>} */ (answer);
}

/**
 * Reads a saved lesson, and adds any data in it to `files`. Nothing in the file is run.
 * @param {File} file
 * @param {DataFiles} files
 */
export async function readLesson(file, files) {
  checkSize(file.name, file.size);
  const text = await file.text();
  if (/^\s*\{/.test(text)) return (await rendered(text, files)).lesson;
  const page = new DOMParser().parseFromString(text, "text/html");
  const json = page.getElementById(SOURCE_ID)?.textContent;
  if (!json) throw new Error(`${file.name} holds no lesson; it is another kind of file, or it is cut short`);
  const { lesson } = await rendered(json, files);
  for (const [name, unpack] of packedFiles(page)) {
    try {
      files.add(unpack());
    } catch {
      throw new Error(`this lesson is damaged: its data file ${name} cannot be read`);
    }
  }
  return lesson;
}

/**
 * Returns a lesson's file, and a name for it.
 * @param {Lesson} lesson
 * @param {DataFiles} files
 * @param {boolean} hasData Whether the teacher's data goes into the file.
 */
export async function writeLesson(lesson, files, hasData) {
  const json = JSON.stringify(lesson);
  const { body } = await rendered(json, files, hasData);
  const source = `<script type="application/json" id="${SOURCE_ID}">${json.replaceAll("<", "\\u003c")}</script>`;
  const data = await packed(hasData ? dataOf(lesson) : [], files);
  const main = `<main>\n<noscript>The figures need JavaScript.</noscript>\n${body}</main>`;
  const page = await wholePage({
    generator: SOURCE_ID,
    title: lesson.title,
    style: ARTICLE_CSS,
    body: [source, main, ...data].join("\n"),
  });
  const stem = lesson.title
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60);
  return { blob: new Blob([page], { type: "text/html" }), name: `${stem || "lesson"}.html` };
}

/**
 * Returns a script element for each of the files, as `packedFiles` reads them.
 * @param {string[]} names
 * @param {DataFiles} files
 */
async function packed(names, files) {
  const blobs = /** @type {Blob[]} */ (await Promise.all(names.map((name) => files.fileFor({ type: "open", name }))));
  if (blobs.reduce((sum, { size }) => sum + size, 0) > MAX_DATA_BYTES)
    throw new Error("the data is past the limit of 64 MiB for a lesson");
  const texts = await Promise.all(blobs.map(toBase64));
  return names.map(
    (name, place) =>
      `<script type="application/octet-stream" data-wellfolded-file="${escaped(name)}">${texts[place]}</script>`,
  );
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(String(reader.result).replace(/^.*,/, "")));
    reader.addEventListener("error", () => reject(new Error("a data file can no longer be read; open it again")));
    reader.readAsDataURL(blob);
  });
}
