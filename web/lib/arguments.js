// Checks arguments on their way into WebAssembly, which would silently wrap a number that does not fit.

/**
 * Returns `value` as a bigint. Throws a RangeError unless it is a whole number that fits `bits`
 * bits, which are unsigned by default.
 * @param {string} name
 * @param {number | bigint} value
 * @param {number} bits
 * @returns {bigint}
 */
export function whole(name, value, bits, narrow = BigInt.asUintN) {
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) {
    throw new RangeError(`${name} ${String(value)} is not a whole number below 2^53 or a bigint`);
  }
  if (narrow(bits, BigInt(value)) !== BigInt(value)) throw new RangeError(`${name} ${value} is out of range`);
  return BigInt(value);
}

/**
 * Returns `value` as a bigint. Throws a RangeError unless it fits a signed integer of `bits` bits.
 * @type {(name: string, value: number | bigint, bits: number) => bigint}
 */
export const signed = (name, value, bits) => whole(name, value, bits, BigInt.asIntN);

/** @param {number} level */
export const asLevel = (level) => Number(whole("level", level, 32));

/**
 * @param {string} name
 * @param {number | undefined} count
 */
export const asCount = (name, count) => (count === undefined ? undefined : Number(whole(name, count, 32)));

/** @param {number | bigint} index */
export const asIndex = (index) => whole("index", index, 128);

/** @param {ArrayLike<number | bigint>} cell */
export const asCell = (cell) => BigUint64Array.from(cell, (value) => whole("coordinate", value, 64));

/** @param {ArrayLike<number>} point */
export const asPoint = (point) => Float64Array.from(point, (value) => (typeof value === "number" ? value : NaN));

/**
 * Parses a list of whole numbers.
 * @param {string} list The numbers, separated by commas.
 */
export const bigints = (list) => (list ? list.split(",").map(BigInt) : []);

/**
 * Splits a flat list into rows of `width` values.
 * @param {bigint[]} values
 * @param {number} width
 */
export const inRows = (values, width) =>
  Array.from({ length: values.length / width }, (_, row) => values.slice(row * width, (row + 1) * width));

/**
 * @param {BigUint64Array} coordinates
 * @param {number} side The number of cells along an axis.
 * @returns {number[] | bigint[]} The coordinates as numbers, or as bigints if they can exceed 2⁵³.
 */
export function toCell(coordinates, side) {
  const isExact = side <= 2 ** 53 && coordinates.every((coordinate) => coordinate <= Number.MAX_SAFE_INTEGER);
  return isExact ? Array.from(coordinates, Number) : Array.from(coordinates);
}

/**
 * Writes a coordinate as text that the engine reads exactly. A comma would split it in two, so text
 * with one is refused.
 * @param {string | number | [bigint | number, bigint | number]} value
 */
export function asFraction(value) {
  const text = Array.isArray(value) ? value.join("/") : String(value);
  if (text.includes(",")) throw new RangeError(`coordinate "${text}" is not a fraction`);
  return text;
}

/**
 * Parses a list of fractions.
 * @param {string} list The fractions, separated by commas.
 * @returns {[bigint, bigint][]} The numerator and denominator of each.
 */
export const toFractions = (list) =>
  list.split(",").map((fraction) => {
    const [above, below = "1"] = fraction.split("/");
    return [BigInt(above), BigInt(below)];
  });

/**
 * Returns a function's options. Throws a TypeError unless they are an object, and warns of any name
 * that has no effect. That is no error, so that a figure's settings can be passed as they are.
 * @template {object} Options
 * @param {Options} options
 * @param {string[]} names The names that the function reads.
 * @returns {Options}
 */
export function asOptions(options, names) {
  const form = `{ ${names.join(", ")} }`;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`expected options as ${form}, found ${String(options)}`);
  }
  const unused = Object.keys(options).filter((name) => !names.includes(name));
  if (unused.length > 0) console.warn(`wellfolded: ${unused.join(", ")} has no effect here; the options are ${form}`);
  return options;
}
