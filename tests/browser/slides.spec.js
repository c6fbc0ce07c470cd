// The element in reveal.js, which listens to every key and scales its slides.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/fixtures.js";
import { ROOT } from "./support/server.js";

async function deck({ ui, page, site }, attributes) {
  const file = (name) => readFileSync(join(ROOT, "node_modules/reveal.js/dist", name), "utf8");
  site.pages.set("reveal.js", { body: file("reveal.js") });
  await ui.host(`<style>${file("reveal.css")}</style><script src="occurscope.js"></script>
    <div class="reveal"><div class="slides">
      <section><occur-scope style="height: 900px" ${attributes}></occur-scope></section><section>Next</section>
    </div></div>
    <script src="reveal.js"></script><script>Reveal.initialize({ width: 1600, height: 1000 })</script>`);
  await page.locator(".reveal.ready .os").waitFor();
  return () => page.evaluate(() => globalThis.Reveal.getIndices().h);
}

test("typing stays in the element, and a clicker goes on at the end of the run", async ({
  ui,
  page,
  site,
}) => {
  const slide = await deck({ ui, page, site }, `equations=""`);
  await ui.box().pressSequentially("f(X) = f(a) % n, p, / and .");
  await expect(ui.box()).toHaveValue("f(X) = f(a) % n, p, / and .");
  await ui.stage.locator(".picture").focus();
  await page.keyboard.press("PageDown");
  await expect(ui.ending).toHaveAttribute("data-ending", "solved");
  expect(await slide()).toBe(0);
  await page.keyboard.press("PageDown");
  expect(await slide()).toBe(1);
});

test("a dragged picture stays under the pointer in a scaled slide", async ({ ui, page, site }) => {
  await deck({ ui, page, site }, `equations="p(a, f(X), X) = p(b, Y, Y)" state="view=runs&drawing=graph"`);
  await ui.press("Zoom in", "Zoom in", "Zoom in");
  const plane = page.locator(".plane");
  await page.waitForFunction(() => !document.querySelector("occur-scope").shadowRoot.getAnimations().length);
  const [before, { x, y }] = [await plane.boundingBox(), await page.locator(".canvas").boundingBox()];
  await page.mouse.move(x + 10, y + 60);
  await page.mouse.down();
  await page.mouse.move(x + 50, y + 60, { steps: 4 });
  await page.mouse.up();
  expect((await plane.boundingBox()).x - before.x).toBeCloseTo(40, 0);
});
