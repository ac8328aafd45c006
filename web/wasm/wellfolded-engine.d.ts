// Declares what wasm-bindgen generates from src/wasm/engine.rs, so that tsc needs no build.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function curves(): string;

export class RawCurve {
  constructor(curve?: string, definition?: string, dim?: number, exponent?: number);
  sizes(): Uint32Array;
  describe(notation: string): string;
  path(level: number, range: string, slice: string): Uint32Array;
  point(level: number, index: bigint): BigUint64Array;
  index(level: number, cell: BigUint64Array): bigint;
  unboundedPoint(index: bigint): BigInt64Array;
  unboundedIndex(cell: BigInt64Array): bigint;
  points(level: number, indices: BigUint64Array): Uint32Array;
  indices(level: number, cells: Uint32Array): BigUint64Array;
  indexOfPoint(level: number, point: Float64Array): bigint;
  indexOfTile(level: number, coordinates: string): bigint;
  vertices(level: number, index: bigint): string;
  at(numerator: bigint, denominator: bigint): string;
  visits(point: string): string;
  compare(a: Float64Array, b: Float64Array): number;
  compareCells(level: number, a: BigUint64Array, b: BigUint64Array): number;
  cover(level: number, low: BigUint64Array, high: BigUint64Array, maxRanges?: number): string;
  coverIndices(level: number, indices: string, maxRanges?: number): string;
  neighbours(level: number, index: bigint): string;
}

export class RawBoxOrder {
  constructor(name: string, sides: BigUint64Array);
  point(index: bigint): BigUint64Array;
  index(cell: BigUint64Array): bigint;
}
