// The two packages, installed outside the checkout.

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "../browser/support/fixtures.js";
import { ROOT } from "../browser/support/server.js";

// The two installs share a target folder.
test.describe.configure({ mode: "default" });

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

/** Some files as a git repository of their own, since the checkout may be shallow or have changes. */
function repository(names = ["Cargo.toml", "Cargo.lock", "src", "crates", "benches"]) {
  const cwd = join(folder, "repository");
  for (const name of names) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]])
    run("git", args, { cwd });
  return pathToFileURL(cwd).href;
}

test("npm install from a git URL runs the build", () => {
  // The real build takes minutes, and the real tools need the network.
  const manifest = { ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")), devDependencies: {} };
  mkdirSync(join(folder, "repository/scripts"), { recursive: true });
  writeFileSync(join(folder, "repository/package.json"), JSON.stringify(manifest));
  const build = "#!/bin/sh\nmkdir -p dist && echo built > dist/occurscope.js";
  writeFileSync(join(folder, "repository/scripts/build"), build, { mode: 0o755 });
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--offline", "--no-audit", `git+${repository(["scripts/prepare"])}`]);
  expect(readFileSync(join(folder, "node_modules/occurscope/dist/occurscope.js"), "utf8")).toBe("built\n");
});

for (const [flag, source] of [
  ["--path", () => ROOT],
  ["--git", repository],
]) {
  test(`cargo install ${flag} gives the command line`, () => {
    test.setTimeout(900_000);
    const places = ["--root", folder, "--target-dir", join(ROOT, "target/install")];
    // Debian 12's cargo fails on every git source, so rustup's is preferred.
    const cargo = spawnSync("rustup", ["which", "cargo"], { encoding: "utf8" }).stdout?.trim();
    test.skip(
      flag === "--git" && !cargo && existsSync("/etc/debian_version"),
      "only Debian's cargo is installed",
    );
    const env = { ...process.env, PATH: (cargo ? dirname(cargo) + delimiter : "") + process.env.PATH };
    run("cargo", ["install", "--locked", "--debug", ...places, flag, source()], { env });
    const report = run(join(folder, "bin/occurscope"), ["analyze", "--json", "-"], { input: "X = f(X)" });
    expect(JSON.parse(report).class).toBe("cyclic");
  });
}
