// Packages, unpacked and run in scorm-again.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8 } from "fflate";
import { app, expect, test } from "./support/fixtures.js";
import { fragment } from "./support/inputs.js";
import { unpack } from "./support/package.js";
import { ROOT } from "./support/server.js";

const TITLE = `Week <b>3</b> & "more" </title></script>`;

test.beforeEach(({ site }) => {
  site.pages.set("run-time.js", {
    body: readFileSync(join(ROOT, "node_modules/scorm-again/dist/scorm12.js")),
  });
});

/** Opens the package in a run-time that has this record. `leave` closes it and gives the new record. */
async function visit({ ui, page }, cmi = { core: { student_id: "s1" } }) {
  await ui.host(`<script src="run-time.js"></script><script>
      var API = new Scorm12API({ logLevel: 5 }), calls = [];
      API.loadFromJSON(${JSON.stringify(cmi)});
      for (const name of ["LMSCommit", "LMSFinish"]) API.on(name, () => calls.push(name));
    </script><iframe width="1000" height="650" src="package/index.html"></iframe>`);
  const scope = page.frameLocator("iframe");
  async function leave() {
    await page.evaluate(() => (document.querySelector("iframe").src = "about:blank"));
    await page.waitForFunction(() => globalThis.calls.includes("LMSFinish"));
    return page.evaluate(() => {
      const { core, suspend_data } = globalThis.API.cmi;
      const { student_id, lesson_status, score } = core;
      return { suspend_data, core: { student_id, lesson_status, score: { raw: score.raw } } };
    });
  }
  return { ...app(scope), scope, leave };
}

test("a sheet of three is left, resumed and finished with the right score", async ({ ui, page, site }) => {
  await ui.open();
  await ui.press("Learn", "Make a sheet");
  await ui.box("Sheet").fill(`# ${TITLE}\n1. f(X) = f(a)\n2. [class] X = g(X)\n3. [steps] g(X) = g(b)`);
  const files = await unpack({ ui, page, site });
  const manifest = await page.evaluate((text) => {
    const xml = new DOMParser().parseFromString(text, "text/xml");
    const href = xml.querySelector("resource").getAttribute("href");
    return { title: xml.querySelector("item title").textContent, href };
  }, strFromU8(files["imsmanifest.xml"]));
  expect(manifest).toEqual({ title: TITLE, href: "index.html" });

  const first = await visit({ ui, page });
  await expect(first.scope.locator(".overview h2")).toHaveText(TITLE);
  await first.box("Your unifier").fill("X = a");
  await first.press("Check", "Next problem");
  await first.button(/^unifiable/).click();
  await first.button(/^cyclic/).click();
  await first.press("Next problem");
  await first.act(1);
  expect(await page.evaluate(() => globalThis.calls)).toContain("LMSCommit");
  const record = await first.leave();
  expect(record.core).toMatchObject({ lesson_status: "incomplete", score: { raw: "60" } });

  await page.evaluate(() => localStorage.clear());
  const second = await visit({ ui, page }, record);
  await expect(second.rows).toHaveText(["X ≐ b"]);
  await second.press("The run is over");
  expect((await second.leave()).core).toMatchObject({ lesson_status: "completed", score: { raw: "93.33" } });
});

test("one exercise packs from the standalone page, and its score never falls", async ({ ui, page, site }) => {
  await page.goto(`${site.url}standalone.html#${fragment({ e: "f(X) = f(a)", task: "mgu" })}`);
  await unpack({ ui, page, site });
  const course = await visit({ ui, page }, { core: { student_id: "s2", score: { raw: "90" } } });
  await course.box("Your unifier").fill(`X = ${"a".repeat(4000)}`);
  await course.press("Check");
  await expect(course.scope.getByRole("alert")).toContainText("scores alone");
  const record = await course.leave();
  expect(record.core.score.raw).toBe("90");
  await expect((await visit({ ui, page }, record)).scope.locator(".mistakes")).toHaveText("1 mistake");

  await page.goto(`${site.url}package/index.html`);
  await expect(page.getByRole("alert")).toContainText("No gradebook answers");
});
