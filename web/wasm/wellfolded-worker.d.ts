// Declares what wasm-bindgen generates from src/wasm/worker.rs, so that tsc needs no build.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function run(
  task: string,
  file: Uint8Array,
  onBytes: (bytes: Uint8Array<ArrayBuffer>) => void,
  onProgress: (json: string) => void,
): string;
