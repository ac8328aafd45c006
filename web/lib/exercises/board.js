// Draws the tiles of a flat curve, and lets the reader pick one with the pointer or the keys.

import { makeSvg } from "../dom.js";
import { withFigure } from "../modules.js";

/** @typedef {[number, number]} Point A point from 0 to 1, with y up. */

/** The side of the board in the picture's units. */
const SIZE = 100;
/** With more rows than this, their numbers do not fit. */
const MAX_NUMBERED_ROWS = 16;
/** @type {Record<string, Point>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/** @type {(points: Point[]) => Point} */
const middleOf = (points) => [
  points.reduce((sum, [x]) => sum + x, 0) / points.length,
  points.reduce((sum, [, y]) => sum + y, 0) / points.length,
];

/** @type {(points: Point[]) => string} */
const listed = (points) => points.map(([x, y]) => `${SIZE * x},${SIZE * (1 - y)}`).join(" ");

export class Board {
  root = makeSvg("svg", { class: "board", viewBox: "-8 -4 116 112", role: "group", "aria-label": "Cells" });
  #marks = makeSvg("g", { class: "marks", "aria-hidden": "true" });
  /** The corners of each tile, in the curve's order. @type {Point[][]} */
  tiles = [];
  /** @type {Point[]} */
  middles = [];
  /** @type {SVGPolygonElement[]} */
  #polygons = [];
  /** The number of children of a rule. */
  children = 0;
  level = 0;
  /** The number of cells along a side. */
  side = 0;

  /**
   * Lays out the curve of these settings, in place of any earlier one. Throws if it is not flat, or too fine.
   * @param {object} settings
   */
  show(settings) {
    Object.assign(this, JSON.parse(withFigure(settings, (figure) => figure.board())));
    this.middles = this.tiles.map(middleOf);
    this.#polygons = this.tiles.map((corners) => makeSvg("polygon", { class: "tile", points: listed(corners) }));
    // The tiles are listed row by row, since the curve's order would give the answer away to a screen reader.
    const place = (/** @type {number} */ index) => this.middles[index][0] - 2 * this.side * this.cellOf(index)[1];
    const inRows = [...this.tiles.keys()].sort((a, b) => place(a) - place(b)).map((index) => this.#polygons[index]);
    this.root.replaceChildren(this.#rowNumbers(), ...inRows, this.#marks);
    return this;
  }

  #rowNumbers() {
    const group = makeSvg("g", { "aria-hidden": "true", "font-size": 4.2 });
    for (let row = 0; row < this.side && this.side <= MAX_NUMBERED_ROWS; row++) {
      const along = (SIZE * (row + 0.5)) / this.side;
      group.append(
        makeSvg("text", { x: along, y: SIZE + 4.5 }, `${row}`),
        makeSvg("text", { x: -4.5, y: SIZE - along }, `${row}`),
      );
    }
    return group;
  }

  /** @param {number} index */
  cellOf(index) {
    return this.middles[index].map((value) => Math.floor(value * this.side));
  }

  /**
   * Names a tile by its cell, and a triangle also by its half of that.
   * @param {number} index
   */
  nameOf(index) {
    const cell = `cell (${this.cellOf(index).join(", ")})`;
    if (this.tiles[index].length !== 3) return cell;
    return `the ${(this.middles[index][1] * this.side) % 1 > 0.5 ? "upper" : "lower"} half of ${cell}`;
  }

  /**
   * Makes each tile a button. Only one is a stop of the Tab key, and the arrows move among them.
   * @param {number} first The tile that takes the focus at first.
   * @param {(index: number) => void} onPick
   */
  listen(first, onPick) {
    const focus = (/** @type {number} */ index) => {
      for (const [own, polygon] of this.#polygons.entries())
        polygon.setAttribute("tabindex", own === index ? "0" : "-1");
    };
    for (const [index, polygon] of this.#polygons.entries()) {
      polygon.setAttribute("role", "button");
      polygon.setAttribute("aria-label", this.nameOf(index));
      polygon.addEventListener("click", () => (focus(index), onPick(index)));
      polygon.addEventListener("keydown", (event) => {
        const direction = DIRECTIONS[event.key];
        if (!direction && event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        if (!direction) return onPick(index);
        const next = this.#nearestTowards(index, direction);
        focus(next);
        return this.#polygons[next].focus();
      });
    }
    focus(first);
  }

  /**
   * The nearest tile in a direction, or the tile itself at the border.
   * @param {number} index
   * @param {Point} direction
   */
  #nearestTowards(index, [right, up]) {
    const [fromX, fromY] = this.middles[index];
    const costs = this.middles.map(([x, y]) => {
      const ahead = (x - fromX) * right + (y - fromY) * up;
      return ahead > 1e-9 ? ahead + 1.5 * Math.abs((x - fromX) * up - (y - fromY) * right) : Infinity;
    });
    const least = Math.min(...costs);
    return least < Infinity ? costs.indexOf(least) : index;
  }

  /**
   * The tiles that share their ancestor of `level` with a tile.
   * @param {number} index
   * @param {number} level
   */
  blockOf(index, level) {
    const size = this.children ** (this.level - level);
    return Array.from({ length: size }, (_, offset) => index - (index % size) + offset);
  }

  /** The level before, as a faint line. */
  guide() {
    const starts = [...this.tiles.keys()].filter((index) => index % this.children === 0);
    return line(
      "guide",
      starts.map((start) => middleOf(this.middles.slice(start, start + this.children))),
    );
  }

  /**
   * @param {string} look
   * @param {number[]} indices
   */
  areas(look, indices) {
    return makeSvg(
      "g",
      { class: look },
      ...indices.map((index) => makeSvg("polygon", { points: listed(this.tiles[index]) })),
    );
  }

  /**
   * Replaces all that is drawn over the tiles.
   * @param {SVGElement[]} marks
   */
  mark(...marks) {
    this.#marks.replaceChildren(...marks);
  }
}

/**
 * @param {string} look
 * @param {Point[]} points
 */
export const line = (look, points) => makeSvg("polyline", { class: look, points: listed(points) });

/**
 * @param {"ring" | "dot"} look
 * @param {Point} point
 */
export const disc = (look, [x, y]) => makeSvg("circle", { class: look, cx: SIZE * x, cy: SIZE * (1 - y), r: 2.2 });
