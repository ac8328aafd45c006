// The engine without the viewer, for browsers, workers and Node.

import { loadEngine, toCell } from "./lib/modules.js";

/**
 * @typedef {object} CurveOptions
 * @property {string} [curve] A name, such as `"butz"`.
 * @property {string} [definition] A definition as text, LaTeX or JSON, instead of a name.
 * @property {number} [dim] The dimension, 1 to 64.
 * @property {number} [exponent] 2 for the squared traversal, or more.
 */

/** @typedef {number[] | bigint[]} Cell Numbers, unless the level's coordinates can pass 2⁵³. */

/**
 * @param {string} name
 * @param {number | bigint} value
 * @param {number} bits
 * @returns {bigint} WebAssembly would wrap what does not fit, so that is refused here.
 */
function whole(name, value, bits) {
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) {
    throw new RangeError(`${name} ${String(value)} is not a whole number below 2^53 or a bigint`);
  }
  if (BigInt.asUintN(bits, BigInt(value)) !== BigInt(value)) {
    throw new RangeError(`${name} ${value} is out of range`);
  }
  return BigInt(value);
}

/** @param {number} level */
const checkedLevel = (level) => Number(whole("level", level, 32));

/** A space-filling curve. Get one from {@link Curve.load}. */
export class Curve {
  #raw;

  /**
   * @private
   * @param {any} raw
   */
  constructor(raw) {
    /** @type {import("./wasm/wellfolded-engine.js").RawCurve} */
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
  static async load(options = {}) {
    const engine = await loadEngine();
    return new Curve(new engine.RawCurve(JSON.stringify(options)));
  }

  /**
   * The named curves, each with its lowest and highest dimension.
   * @returns {Promise<{ name: string, title: string, family: string, summary: string, dims: [number, number] }[]>}
   */
  static async list() {
    return JSON.parse((await loadEngine()).curves());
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
  path(level, { range, slice } = {}) {
    return this.#raw.path(JSON.stringify({ level: checkedLevel(level), range, slice }));
  }

  /**
   * @param {number} level
   * @param {bigint | number} index
   * @returns {Cell} The cell with that index.
   */
  point(level, index) {
    return toCell(this.#raw.point(checkedLevel(level), whole("index", index, 128)), this.scale ** level);
  }
}
