// The two packages, installed outside the checkout.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./support/fixtures.js";
import { ROOT } from "./support/server.js";

let folder;
const run = (command, args, options) =>
  execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe", ...options });

test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "occurscope-"))));
test.afterEach(() => rmSync(folder, { recursive: true }));

test("the npm package works in a page, and has types", async ({ ui, page }) => {
  const archive = run("npm", ["pack", "--silent", "--ignore-scripts", ROOT]).trim();
  writeFileSync(join(folder, "package.json"), `{"type": "module"}`);
  run("npm", ["install", "--offline", "--no-audit", archive]);
  const check = (type) => {
    const source = `import "occurscope";\nexport const nsto: ${type} = (await Occurscope.analyze("X = a")).nsto;`;
    writeFileSync(join(folder, "use.ts"), source);
    run(join(ROOT, "node_modules/.bin/tsc"), ["--strict", "--noEmit", "--module", "nodenext", "use.ts"]);
  };
  check("boolean | null");
  expect(() => check("string")).toThrow();

  const html = `<script src="node_modules/occurscope/dist/occurscope.js"></script><occur-scope equations="X = f(X)"></occur-scope>`;
  writeFileSync(join(folder, "page.html"), html);
  await page.goto(pathToFileURL(join(folder, "page.html")).href);
  await ui.act(6);
  await page.goto(await page.getByRole("link", { name: "Open in full" }).getAttribute("href"));
  await expect(ui.button("Share")).toBeVisible();
  await expect(ui.ending).toHaveAttribute("data-ending", "occurs");
});

for (const [flag, source] of [
  ["--path", ROOT],
  ["--git", pathToFileURL(ROOT).href],
]) {
  test(`cargo install ${flag} gives the command line`, () => {
    test.setTimeout(900_000);
    run("cargo", [
      "install",
      "--locked",
      "--debug",
      "--root",
      folder,
      "--target-dir",
      join(ROOT, "target/install"),
      flag,
      source,
    ]);
    const report = run(join(folder, "bin/occurscope"), ["analyze", "--json", "-"], { input: "X = f(X)" });
    expect(JSON.parse(report).class).toBe("cyclic");
  });
}
