// The lesson that is being written. It is kept in the browser, so that it outlives a reload.

/** @typedef {import("../protocol.js").Lesson} Lesson */

const KEY = "wellfolded-lesson";
/** How many earlier states can be had back. */
const MAX_EARLIER = 20;

/** @returns {Lesson} */
export const emptyLesson = () => ({ wellfoldedLesson: 1, title: "", teaser: "", keywords: "", steps: [] });

export class Draft {
  lesson = emptyLesson();
  /** The lesson before each change that took something away, the latest last. @type {Lesson[]} */
  earlier = [];
  /** Whether the browser has refused to keep the draft. */
  isUnkept = false;

  constructor() {
    try {
      const { lesson, earlier } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
      if (lesson?.wellfoldedLesson === 1 && Array.isArray(lesson.steps))
        Object.assign(this, { lesson, earlier: earlier ?? [] });
    } catch {
      // Storage that is forbidden or damaged holds no draft.
    }
  }

  keep() {
    try {
      localStorage.setItem(KEY, JSON.stringify({ lesson: this.lesson, earlier: this.earlier }));
      this.isUnkept = false;
    } catch {
      this.isUnkept = true;
    }
  }

  /** Remembers the lesson as it is, before a change that `undo` is to take back. */
  remember() {
    const isEmpty = !this.lesson.title && this.lesson.steps.length === 0;
    if (!isEmpty) this.earlier = [...this.earlier, structuredClone(this.lesson)].slice(-MAX_EARLIER);
  }

  undo() {
    this.lesson = this.earlier.pop() ?? this.lesson;
  }
}
