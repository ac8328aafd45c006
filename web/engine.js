// The engine without the viewer, for browsers, workers and Node.

import {
  asCell,
  asCount,
  asFraction,
  asIndex,
  asLevel,
  asOptions,
  asPoint,
  bigints,
  inRows,
  signed,
  toCell,
  toFractions,
  whole,
} from "./lib/arguments.js";
import { loadEngine } from "./lib/engine-module.js";

/**
 * @typedef {object} CurveOptions
 * @property {string} [curve] A name, such as `"butz"`.
 * @property {string} [definition] A definition as text, LaTeX or JSON, instead of a name.
 * @property {number} [dim] The dimension, 1 to 64.
 * @property {number} [exponent] 2 for the squared traversal, or more.
 */

/**
 * @typedef {number[] | bigint[]} Cell A cell's coordinates. They are numbers, or bigints if the
 *   level's coordinates can exceed 2⁵³.
 */

/** @typedef {ArrayLike<number | bigint>} Coordinates */
/** @typedef {[bigint, bigint]} Range A half-open range: its first index, and one past its last. */

/** A space-filling curve. Get one from {@link Curve.load}. */
export class Curve {
  /** @type {import("./wasm/wellfolded-engine.js").RawCurve} */
  #raw;

  /**
   * @private
   * @param {any} raw
   */
  constructor(raw) {
    this.#raw = raw;
    const [dim, scale, maxLevel] = this.#raw.sizes();
    /** The number of axes. @readonly */
    this.dim = dim;
    /** How many times smaller a child is than its parent. @readonly */
    this.scale = scale;
    /** The deepest level at which indices fit 128 bits and coordinates 64. @readonly */
    this.maxLevel = maxLevel;
  }

  /**
   * Loads the engine if necessary, and creates a curve from a name or a definition.
   * @param {CurveOptions} [options]
   * @returns {Promise<Curve>} Rejects with the cause if the options name no curve.
   */
  static async load(options = {}) {
    const { curve, definition, dim, exponent } = asOptions(options, ["curve", "definition", "dim", "exponent"]);
    const { RawCurve } = await loadEngine();
    const [name, text] = [curve, definition].map((value) => (value ? String(value) : undefined));
    return new Curve(new RawCurve(name, text, asCount("dim", dim), asCount("exponent", exponent)));
  }

  /**
   * Lists the named curves, each with its lowest and highest dimension.
   * @returns {Promise<{ name: string, title: string, family: string, summary: string, dims: [number, number] }[]>}
   */
  static async list() {
    const lines = (await loadEngine())
      .curves()
      .split("\n")
      .map((line) => line.split("\t"));
    return lines.map(([name, title, family, summary, low, high]) => ({
      name,
      title,
      family,
      summary,
      dims: [+low, +high],
    }));
  }

  /**
   * @param {"text" | "latex" | "json"} [format]
   * @returns {string} The curve's definition in that notation.
   */
  describe(format = "text") {
    return this.#raw.describe(String(format));
  }

  /**
   * @param {number} level
   * @param {{ range?: string, slice?: string }} [part] Selects some of the cells, as the `range`
   *   and `slice` settings do.
   * @returns {Uint32Array} The level's cells in the curve's order, `dim` coordinates each.
   */
  path(level, part = {}) {
    const { range = "", slice = "" } = asOptions(part, ["range", "slice"]);
    return this.#raw.path(asLevel(level), String(range), String(slice));
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {Cell} The cell with that index.
   */
  point(level, index) {
    return toCell(this.#raw.point(asLevel(level), asIndex(index)), this.scale ** level);
  }

  /**
   * @param {number} level
   * @param {Coordinates} cell
   * @returns {bigint} The cell's index. The curve must fill a cube.
   */
  index(level, cell) {
    return this.#raw.index(asLevel(level), asCell(cell));
  }

  /**
   * @param {bigint | number} index An index, which may be negative.
   * @returns {bigint[]} The cell with that index, on the curve extended to all of space.
   */
  unboundedPoint(index) {
    return Array.from(this.#raw.unboundedPoint(signed("index", index, 128)));
  }

  /**
   * @param {Coordinates} cell A cell, whose coordinates may be negative.
   * @returns {bigint} The cell's index on the curve extended to all of space. The cell at the
   *   origin has index 0.
   */
  unboundedIndex(cell) {
    return this.#raw.unboundedIndex(BigInt64Array.from(cell, (value) => signed("coordinate", value, 64)));
  }

  /**
   * @param {number} level A level at which coordinates fit 32 bits.
   * @param {BigUint64Array | ArrayLike<bigint | number>} indices Each index must be below 2⁶⁴.
   * @returns {Uint32Array} The cell of each index, `dim` coordinates each.
   */
  points(level, indices) {
    const all =
      indices instanceof BigUint64Array ? indices : BigUint64Array.from(indices, (index) => whole("index", index, 64));
    return this.#raw.points(asLevel(level), all);
  }

  /**
   * @param {number} level A level at which indices fit 64 bits.
   * @param {Uint32Array | Coordinates} cells The cells in one flat list, `dim` coordinates each.
   * @returns {BigUint64Array} The index of each cell.
   */
  indices(level, cells) {
    const all =
      cells instanceof Uint32Array ? cells : Uint32Array.from(cells, (value) => Number(whole("coordinate", value, 32)));
    return this.#raw.indices(asLevel(level), all);
  }

  /**
   * @param {number} level
   * @param {ArrayLike<number>} point A point of [0, 1]ᵈ.
   * @returns {bigint} The index of the tile that contains the point.
   */
  indexOfPoint(level, point) {
    return this.#raw.indexOfPoint(asLevel(level), asPoint(point));
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {bigint[][]} The tile's vertices, in units in which cell x extends from x to x + 1.
   */
  vertices(level, index) {
    return inRows(bigints(this.#raw.vertices(asLevel(level), asIndex(index))), this.dim);
  }

  /**
   * @param {number} level
   * @param {(number | bigint)[][]} vertices The tile's vertices, in any order.
   * @returns {bigint} The index of the tile with those vertices.
   */
  indexOfTile(level, vertices) {
    return this.#raw.indexOfTile(asLevel(level), vertices.flat().map(BigInt).join());
  }

  /**
   * @param {bigint | number} numerator
   * @param {bigint | number} [denominator]
   * @returns {[bigint, bigint][]} The exact point that the curve reaches at the time `numerator /
   *   denominator`. Each coordinate is a numerator and a denominator.
   */
  at(numerator, denominator = 1) {
    const fractions = this.#raw.at(whole("numerator", numerator, 128), whole("denominator", denominator, 128));
    return toFractions(fractions);
  }

  /**
   * @param {ArrayLike<string | number | [bigint | number, bigint | number]>} point Each coordinate
   *   is a numerator and a denominator, or text such as `"1/3"`. A number means the decimal that it
   *   prints as.
   * @returns {[bigint, bigint][]} Every time at which the curve reaches the point, in ascending
   *   order. Each is a numerator and a denominator.
   */
  visits(point) {
    return toFractions(this.#raw.visits(Array.from(point, asFraction).join()));
  }

  /**
   * @param {ArrayLike<number>} a A point of [0, 1]ᵈ.
   * @param {ArrayLike<number>} b
   * @returns {number} −1, 0 or 1 as `a` comes before, with or after `b` along the curve. This suits
   *   `Array.prototype.sort`.
   */
  compare(a, b) {
    return this.#raw.compare(asPoint(a), asPoint(b));
  }

  /**
   * @param {number} level Any level at which coordinates fit 64 bits, even if indices do not.
   * @param {Coordinates} a
   * @param {Coordinates} b
   * @returns {number} −1, 0 or 1 as cell `a` comes before, with or after cell `b` along the curve.
   */
  compareCells(level, a, b) {
    return this.#raw.compareCells(asLevel(level), asCell(a), asCell(b));
  }

  /**
   * @param {number} level
   * @param {Coordinates} low The lowest cell of a box.
   * @param {Coordinates} high The highest cell of the box, inclusive.
   * @param {{ maxRanges?: number }} [options]
   * @returns {Range[]} Sorted, merged ranges of indices that cover the box. They cover it exactly,
   *   unless that takes more than `maxRanges` ranges.
   */
  cover(level, low, high, options = {}) {
    const { maxRanges } = asOptions(options, ["maxRanges"]);
    return ranges(this.#raw.cover(asLevel(level), asCell(low), asCell(high), asCount("maxRanges", maxRanges)));
  }

  /**
   * @param {number} level
   * @param {ArrayLike<bigint | number>} indices
   * @param {{ maxRanges?: number }} [options]
   * @returns {Range[]} Sorted, merged ranges that cover the given indices. They cover them exactly,
   *   unless that takes more than `maxRanges` ranges.
   */
  coverIndices(level, indices, options = {}) {
    const { maxRanges } = asOptions(options, ["maxRanges"]);
    return ranges(
      this.#raw.coverIndices(asLevel(level), Array.from(indices, asIndex).join(), asCount("maxRanges", maxRanges)),
    );
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {bigint[]} The indices of the tiles that share a facet with the given one, ascending.
   */
  neighbours(level, index) {
    return bigints(this.#raw.neighbours(asLevel(level), asIndex(index)));
  }
}

/** An order of the cells in a box of any size. Get one from {@link BoxOrder.load}. */
export class BoxOrder {
  /** @type {import("./wasm/wellfolded-engine.js").RawBoxOrder} */
  #raw;
  #longestSide;

  /**
   * @private
   * @param {any} raw
   * @param {number} longestSide
   */
  constructor(raw, longestSide) {
    this.#raw = raw;
    this.#longestSide = longestSide;
  }

  /**
   * Loads the engine if necessary, and creates the named order of a box with these side lengths.
   * @param {{ curve: "gilbert" | "rows" | "snake", sides: Coordinates }} options
   * @returns {Promise<BoxOrder>}
   */
  static async load(options) {
    const { curve, sides } = asOptions(options, ["curve", "sides"]);
    const { RawBoxOrder } = await loadEngine();
    const lengths = BigUint64Array.from(sides, (side) => whole("side", side, 64));
    return new BoxOrder(new RawBoxOrder(String(curve), lengths), Math.max(...Array.from(lengths, Number)));
  }

  /**
   * @param {bigint | number} index
   * @returns {Cell} The cell with that index.
   */
  point(index) {
    return toCell(this.#raw.point(asIndex(index)), this.#longestSide);
  }

  /**
   * @param {Coordinates} cell
   * @returns {bigint} The cell's index.
   */
  index(cell) {
    return this.#raw.index(asCell(cell));
  }
}

/**
 * Parses the engine's inclusive ranges into half-open ones.
 * @param {string} ends The first and last index of each range, separated by commas.
 * @returns {Range[]}
 */
const ranges = (ends) => inRows(bigints(ends), 2).map(([first, last]) => [first, last + 1n]);
