// Serves the viewer on loopback.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const USUAL_PORT = 8080;

/** @param {string | undefined} given The port, if the user has chosen one. */
export function serve(given) {
  const files = sirv(fileURLToPath(new URL("../dist", import.meta.url)), {
    etag: true,
    // So that a copied snippet works in a page that is served from elsewhere, or opened as a file.
    setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
  });
  const server = createServer(files);
  server.on("listening", () => {
    const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`The viewer is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code === "EADDRINUSE" && given === undefined) return void server.listen(0, "127.0.0.1");
    console.error(`error: cannot serve on port ${given ?? USUAL_PORT}: ${error.message}`);
    process.exit(1);
  });
  server.listen(Number(given ?? USUAL_PORT), "127.0.0.1");
}
