// The engine without the viewer, for browsers, workers and Node.

import { asCell, asCount, asIndex, asLevel, asPoint, bigints, inRows, signed, toCell, whole } from "./lib/arguments.js";
import { loadEngine } from "./lib/engine-module.js";

/**
 * @typedef {object} CurveOptions
 * @property {string} [curve] A name, such as `"butz"`.
 * @property {string} [definition] A definition as text, LaTeX or JSON, instead of a name.
 * @property {number} [dim] The dimension, 1 to 64.
 * @property {number} [exponent] 2 for the squared traversal, or more.
 */

/** @typedef {number[] | bigint[]} Cell Numbers, unless the level's coordinates can pass 2⁵³. */

/** @typedef {ArrayLike<number | bigint>} Coordinates */
/** @typedef {[bigint, bigint]} Range The first index, and one past the last. */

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
   * @param {CurveOptions} [options]
   * @returns {Promise<Curve>} Rejects with the cause if the options name no curve.
   */
  static async load({ curve, definition, dim, exponent } = {}) {
    const { RawCurve } = await loadEngine();
    const [name, text] = [curve, definition].map((value) => (value ? String(value) : undefined));
    return new Curve(new RawCurve(name, text, asCount("dim", dim), asCount("exponent", exponent)));
  }

  /**
   * The named curves, each with its lowest and highest dimension.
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
   * @returns {string} The definition.
   */
  describe(format = "text") {
    return this.#raw.describe(String(format));
  }

  /**
   * @param {number} level
   * @param {{ range?: string, slice?: string }} [part] As the settings of those names.
   * @returns {Uint32Array} The cells in order, `dim` coordinates each.
   */
  path(level, { range = "", slice = "" } = {}) {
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
   * @returns {bigint} The index of a cell of a cube.
   */
  index(level, cell) {
    return this.#raw.index(asLevel(level), asCell(cell));
  }

  /**
   * @param {bigint | number} index It may be negative.
   * @returns {bigint[]} Its cell, with the curve carried on to all of space.
   */
  unboundedPoint(index) {
    return Array.from(this.#raw.unboundedPoint(signed("index", index, 128)));
  }

  /**
   * @param {Coordinates} cell Its coordinates may be negative.
   * @returns {bigint} Its index in all of space. The cell at the origin has index 0.
   */
  unboundedIndex(cell) {
    return this.#raw.unboundedIndex(BigInt64Array.from(cell, (value) => signed("coordinate", value, 64)));
  }

  /**
   * @param {number} level One at which coordinates fit 32 bits.
   * @param {BigUint64Array | ArrayLike<bigint | number>} indices Each below 2⁶⁴.
   * @returns {Uint32Array} Their cells, `dim` coordinates each.
   */
  points(level, indices) {
    const all =
      indices instanceof BigUint64Array ? indices : BigUint64Array.from(indices, (index) => whole("index", index, 64));
    return this.#raw.points(asLevel(level), all);
  }

  /**
   * @param {number} level One at which indices fit 64 bits.
   * @param {Uint32Array | Coordinates} cells `dim` coordinates each.
   * @returns {BigUint64Array} Their indices.
   */
  indices(level, cells) {
    const all =
      cells instanceof Uint32Array ? cells : Uint32Array.from(cells, (value) => Number(whole("coordinate", value, 32)));
    return this.#raw.indices(asLevel(level), all);
  }

  /**
   * @param {number} level
   * @param {ArrayLike<number>} point In [0, 1]ᵈ.
   * @returns {bigint} The index of the tile that holds it.
   */
  indexOfPoint(level, point) {
    return this.#raw.indexOfPoint(asLevel(level), asPoint(point));
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {bigint[][]} The tile's vertices. Cell x spans x to x + 1.
   */
  vertices(level, index) {
    return inRows(bigints(this.#raw.vertices(asLevel(level), asIndex(index))), this.dim);
  }

  /**
   * @param {number} level
   * @param {(number | bigint)[][]} vertices In any order.
   * @returns {bigint} The index of the tile with those vertices.
   */
  indexOfTile(level, vertices) {
    return this.#raw.indexOfTile(asLevel(level), vertices.flat().map(BigInt).join());
  }

  /**
   * @param {bigint | number} numerator
   * @param {bigint | number} [denominator]
   * @returns {[bigint, bigint][]} The exact point at that time, each coordinate as a fraction.
   */
  at(numerator, denominator = 1) {
    const fractions = this.#raw.at(whole("numerator", numerator, 128), whole("denominator", denominator, 128));
    return fractions.split(",").map((fraction) => {
      const [above, below = "1"] = fraction.split("/");
      return [BigInt(above), BigInt(below)];
    });
  }

  /**
   * @param {ArrayLike<number>} a A point of [0, 1]ᵈ.
   * @param {ArrayLike<number>} b
   * @returns {number} −1, 0 or 1 as `a` comes before, with or after `b`; fit for `sort`.
   */
  compare(a, b) {
    return this.#raw.compare(asPoint(a), asPoint(b));
  }

  /**
   * @param {number} level Any at which coordinates fit 64 bits, even if indices do not.
   * @param {Coordinates} a
   * @param {Coordinates} b
   * @returns {number} As {@link compare}.
   */
  compareCells(level, a, b) {
    return this.#raw.compareCells(asLevel(level), asCell(a), asCell(b));
  }

  /**
   * @param {number} level
   * @param {Coordinates} low The lowest cell of a box.
   * @param {Coordinates} high The highest.
   * @param {{ maxRanges?: number }} [options]
   * @returns {Range[]} Sorted, merged ranges that cover the box: exactly, or in at most `maxRanges`.
   */
  cover(level, low, high, { maxRanges } = {}) {
    return ranges(this.#raw.cover(asLevel(level), asCell(low), asCell(high), asCount("maxRanges", maxRanges)));
  }

  /**
   * @param {number} level
   * @param {ArrayLike<bigint | number>} indices
   * @param {{ maxRanges?: number }} [options]
   * @returns {Range[]} As {@link cover}, for a set of cells.
   */
  coverIndices(level, indices, { maxRanges } = {}) {
    return ranges(
      this.#raw.coverIndices(asLevel(level), Array.from(indices, asIndex).join(), asCount("maxRanges", maxRanges)),
    );
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {bigint[]} The tiles that share a facet with that one, ascending.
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
   * @param {{ curve: "gilbert" | "rows" | "snake", sides: Coordinates }} options
   * @returns {Promise<BoxOrder>}
   */
  static async load({ curve, sides }) {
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
   * @returns {bigint} Its index.
   */
  index(cell) {
    return this.#raw.index(asCell(cell));
  }
}

/**
 * @param {string} ends The first and last index of each range.
 * @returns {Range[]}
 */
const ranges = (ends) => inRows(bigints(ends), 2).map(([first, last]) => [first, last + 1n]);
