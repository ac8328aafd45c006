// Declares what wasm-bindgen generates from src/bin/viewer.rs, so that tsc needs no build.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function font(): Uint8Array<ArrayBuffer>;

export class Runner {
  start(canvas: HTMLCanvasElement, onEffect: (json: string) => void): Promise<void>;
  send(json: string, bytes: Uint8Array): void;
  holdsEscape(): boolean;
  inspect(): string | undefined;
  saved(): string | undefined;
  stop(): void;
}
