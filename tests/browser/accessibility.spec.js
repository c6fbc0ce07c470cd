import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/fixtures.js";
import { SCENES, stage } from "./support/scenes.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const [name, scene] of Object.entries(SCENES)) {
  test(`${name} has no axe violation and never scrolls sideways`, async ({ ui, page }) => {
    await ui.open(scene.keys);
    await stage(page, scene);
    for (const [width, colorScheme] of [[1440, "light"], [768], [360, "dark"]]) {
      await page.setViewportSize({ width, height: 900 });
      const spill = () =>
        [document.documentElement, ...document.querySelectorAll("dialog, .picture, .panel, .dock")]
          .filter((it) => it.scrollWidth > it.clientWidth + 1)
          .map((it) => it.className);
      // Drawings take their new size with the next frame.
      await expect.poll(() => page.evaluate(spill)).toEqual([]);
      if (!colorScheme) continue;
      await page.emulateMedia({ colorScheme });
      // Describing what passes, and a second page for frames, would take most of the time.
      const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
      const { violations } = await axe.analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
    }
  });
}
