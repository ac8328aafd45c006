// The entry point of wellfolded.standalone.js. It defines the element. In a saved page it also does
// what page.js does, and in wellfolded.html it shows the chapter of the course that the address names.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";
import { offerLessons } from "./lib/lessons/editor.js";

const saved = globalThis.document?.currentScript?.dataset.savedView;
if (saved !== undefined) {
  const chapter = document.getElementById(`course-${new URLSearchParams(location.search).get("course")}`);
  if (chapter instanceof HTMLTemplateElement) {
    showChapter(chapter);
  } else {
    followAddress(saved);
    offerLessons();
  }
}

/** @param {HTMLTemplateElement} chapter */
function showChapter(chapter) {
  document.querySelector("#viewer-style")?.remove();
  document.querySelector("#course-style")?.removeAttribute("media");
  document.querySelector("main")?.replaceWith(chapter.content);
  document.title = document.querySelector("h1")?.textContent ?? document.title;
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}
