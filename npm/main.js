#!/usr/bin/env node
// The `npx wellfolded` command.

import { parseArgs } from "node:util";
import { pack } from "./pack.js";
import { serve } from "./serve.js";

const USAGE = `Usage: npx wellfolded [PORT]                 Serves the viewer on 127.0.0.1
       npx wellfolded pack PAGE [-o FILE]    Makes one offline file of a page with figures`;

/**
 * @param {number} status
 * @returns {never}
 */
function exitWithUsage(status) {
  console.error(USAGE);
  process.exit(status);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { output: { type: "string", short: "o" }, help: { type: "boolean", short: "h" } },
    });
  } catch {
    return exitWithUsage(2);
  }
}

const { values, positionals } = readArguments();
if (values.help) exitWithUsage(0);
if (positionals[0] === "pack" && positionals.length === 2) {
  try {
    console.log(`Wrote ${pack(positionals[1], values.output, (text) => console.error(`warning: ${text}`))}`);
  } catch (error) {
    console.error(`error: ${/** @type {Error} */ (error).message}`);
    process.exit(1);
  }
} else {
  const port = positionals[0] ?? process.env.PORT;
  const isPort = port === undefined || (/^\d+$/.test(port) && Number(port) < 65536);
  if (!isPort || positionals.length > 1 || values.output) exitWithUsage(2);
  serve(port);
}
