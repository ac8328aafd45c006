// Declares what wasm-bindgen generates from src/wasm/figure.rs, so that tsc needs no build.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function withChoices(settings: string, choices: string): string;
export function toQuery(settings: string): string;

export class Figure {
  constructor(settings: string);
  free(): void;
  settings(): string;
  definition(): string | undefined;
  briefDefinition(): string | undefined;
  warnings(): string[];
  title(): string;
  longTitle(): string;
  fileName(extension: string): string;
  description(): string;
  still(dark: boolean, width: number, height: number): string;
  silentStill(dark: boolean, side: number): string;
  answers(): string;
  board(): string;
  joining(position: number, motion: string): string;
  cell(): BigUint64Array | undefined;
}
