// What wasm-bindgen generates from src/site/engine.rs and figure.rs, so that tsc needs no build.

export default function init(options: { module_or_path: URL | BufferSource }): Promise<unknown>;
export function curves(): string;
export function toQuery(settings: string): string;

export class RawCurve {
  constructor(settings: string);
  sizes(): Uint32Array;
  describe(notation: string): string;
  path(settings: string): Uint32Array;
  point(level: number, index: bigint): BigUint64Array;
}

export class Figure {
  constructor(settings: string);
  free(): void;
  settings(): string;
  definition(): string;
  isBrief(): boolean;
  description(): string;
  still(rival: boolean, dark: boolean, width: number, height: number): string | undefined;
  cell(): BigUint64Array | undefined;
}
