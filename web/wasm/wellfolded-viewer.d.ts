// What wasm-bindgen generates from src/bin/viewer.rs, so that tsc needs no build.

export default function init(options: { module_or_path: URL | BufferSource }): Promise<unknown>;

export class Runner {
  start(canvas: HTMLCanvasElement, onEffect: (json: string) => void): Promise<void>;
  send(json: string, bytes: Uint8Array): void;
  holdsKeys(): boolean;
  inspect(): string | undefined;
  stop(): void;
}
