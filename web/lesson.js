// Takes a reader of lesson.html to the chapter of the course that has the figure which the address names.

const CHAPTER_OF_FIGURE = new Map([
  ["#written", "definitions"],
  ["#space", "dimensions"],
  ["#four", "dimensions"],
  ["#layer", "dimensions"],
  ["#boxes", "dimensions"],
]);

location.replace(`course/${CHAPTER_OF_FIGURE.get(location.hash) ?? "hilbert"}.html${location.hash}`);
