// Runs the commands and snippets of the README and docs/. Rust snippets run as doctests, and the
// `sh` blocks, which install and serve, in scripts/check-packages.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { Curve } from "../../dist/engine.js";
import { CONTROL_NAMES, SETTING_NAMES } from "../../web/lib/tables.js";
import { BINARY, ROOT, commandLine, launch, serve, until, withPage } from "./support.js";

const [server, browser] = await Promise.all([serve(), launch()]);
const folder = mkdtempSync(join(tmpdir(), "wellfolded-"));
after(() => (server.close(), browser.close(), rmSync(folder, { recursive: true })));

const files = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const shell = (line) =>
  execFileSync("bash", ["--norc", "-ec", line], {
    cwd: folder,
    encoding: "utf8",
    env: { PATH: `${dirname(BINARY)}:${process.env.PATH}` },
  });

const RUNNERS = {
  console(block) {
    for (const [line, ...output] of block
      .split(/^\$ /m)
      .slice(1)
      .map((part) => part.split("\n"))) {
      assert.equal(shell(line), output.join("\n"), line);
    }
  },
  definition: (block) => Curve.load({ definition: block }),
  js(block) {
    const checked = block.replace(/^(.*); \/\/ → (.*)$/gm, "assert.deepEqual($1, $2);");
    execFileSync(process.execPath, ["--input-type=module"], {
      cwd: ROOT,
      input: `import assert from "node:assert/strict";${checked}`,
    });
  },
  html: (block) =>
    withPage(browser, {}, async (page) => {
      for (const name of ["reveal.js", "reveal.css"])
        server.pages[`/reveal/${name}`] = read(`node_modules/reveal.js/dist/${name}`);
      server.pages["/snippet.html"] = block.replaceAll("dist/", server.site);
      await page.goto(`${server.origin}/snippet.html`);
      const element = page.frames().at(-1).locator("space-filling-curve");
      await element.evaluate((own) => own.ready);
      await until("the viewer", () => element.locator(".stage:not([inert])").count());
    }),
  // scripts/test puts the wheel on Python's path.
  python(block) {
    const cwd = mkdtempSync(join(tmpdir(), "wellfolded-"));
    execFileSync("python", ["-B", "-W", "error::UserWarning"], { input: block, cwd });
    rmSync(cwd, { recursive: true });
  },
  rust: () => assert.match(read("src/lib.rs"), /include_str!\("..\/docs\/rust.md"\)/),
  sh(block, file) {
    assert.equal(file, "README.md", "scripts/check-packages runs only the README's");
  },
  // A text block is a diagram of the code, so each type that it names must exist.
  text(block) {
    for (const name of block.match(/\b([A-Z][a-z]+)+\b/g))
      execFileSync("grep", ["-rqE", `(struct|trait) ${name}\\b`, join(ROOT, "src")]);
  },
};

for (const file of files) {
  test(file, async () => {
    for (const [, language, block] of read(file).matchAll(/^```(\w*)\n(.*?)^```$/gms))
      await RUNNERS[language](block, file);
    for (const [, target] of read(file).matchAll(/\]\((?!http|#)([^)#]+)/g))
      assert.ok(existsSync(join(ROOT, dirname(file), target)), target);
  });
}

test("the manual, the element and the command line know the same settings and controls", () => {
  const rows = [...read("docs/settings.md").matchAll(/^\| `([\w-]+)` +\| `([^`]+)` +\|/gm)];
  assert.deepEqual(
    rows.map(([, name]) => name),
    SETTING_NAMES,
  );
  const flags = [
    ...commandLine("export", "--help")
      .toString()
      .matchAll(/^ +(?:-\w, )?--([\w-]+)/gm),
  ].map(([, name]) => name);
  assert.deepEqual(flags, ["output", "format", "definition", "entry", ...SETTING_NAMES.slice(2), "help"]);
  const needs = {
    "compare-dim": "butz --compare z",
    "compare-section": "butz --compare z",
    sides: "gilbert",
    squaring: "butz --at 1/5",
    rest: "butz --time 0.5",
    rise: "butz -d 2 --style wall",
    base: "butz -d 2 --style wall",
    capacity: "butz --points sample:towns",
    contrast: "butz --image sample:still-life -l 5",
    invert: "butz --image sample:still-life -l 5",
    decimal: "butz --points sample:towns",
    weights: "butz --points sample:towns --parts 2",
    ...Object.fromEntries(["columns", "bounds", "parts", "query"].map((name) => [name, "butz --points sample:towns"])),
    ...Object.fromEntries(["summary", "scale"].map((name) => [name, "butz --values sample:towns"])),
  };
  for (const [, name, example] of rows.slice(2)) {
    commandLine("export", ...(needs[name] ?? "butz").split(" "), `--${name}`, example, "--format", "svg", "-o", "-");
  }
  for (const name of CONTROL_NAMES) assert.ok(read("docs/embedding.md").includes(`\`${name}\``), name);
});

test("the guide's tables are what the command line prints", () => {
  for (const dim of [2, 3])
    assert.ok(read("docs/choosing.md").includes(commandLine("table", "-d", `${dim}`).toString()), `${dim}`);
});
