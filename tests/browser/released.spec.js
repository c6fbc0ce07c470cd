// Links, snippets and work as released versions wrote them. They must open for ever, so never change one.

import { app, expect, test } from "./support/fixtures.js";
import { openInMoodle } from "./support/moodle.js";
import { unpack } from "./support/package.js";

const DRABENT = "v=1&e=p%28a,f%28X%29,X%29=p%28b,Y,Y%29&n=prolog";

for (const [link, selector, text] of [
  [`${DRABENT}&view=mma&run=0.1.1.2`, "[data-ending=occurs]", "would contain itself"],
  [`${DRABENT}&view=mma&run=0.1&mma-redo=1&mma-alt=0.0`, ".branches", "clash a ≐ b"],
  [`${DRABENT}&view=runs&run=0&compare=1`, ".parting >> nth=0", "they part here"],
  [`${DRABENT}&view=runs&minus-graph=1`, ".numbers", "clash"],
  ["v=1&e=X=f%28X%29&view=minus&depth=2", "[data-ending=solved]", "X = f(f(…))"],
  ["v=1&e=X=f%28X%29&view=minus&checking=1&then=0", "[data-ending=occurs]", "Occur-check"],
  ["v=1&e=X=f%28X%29&view=minus&beside=1", ".beside [data-action='6']", "occur-check"],
  ["v=1&e=f%28X,Y%29=f%28g%28Y%29,X%29&view=counts&step=2&posted=1", ".position", "2 /"],
  ["v=1&p=p%28X,X%29.&q=p%28Y,f%28Y%29%29&view=program&check=on", ".answers", "the query fails"],
  ["v=1&p=p%28X,X%29.&q=p%28a,Y%29&view=program&condition=tidy&modes=p%28%2B,%2B%29", ".breaches", "X"],
  ["v=1&e=f%28X%29=f%28a%29&task=mgu&answer=X=a&mistakes=1&done=1", ".feedback", "80%"],
  ["v=1&tour=3", ".tour", "NSTO"],
  [`${DRABENT}&view=mma&large=1&theme=dark`, ".presenting[data-theme=dark] .sides", "p(b, Y, Y)"],
]) {
  test(`the link ${link} opens`, async ({ ui, page }) => {
    await ui.open(link);
    await expect(page.locator(selector)).toBeVisible();
    await expect(page.locator(selector)).toContainText(text);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("the snippets open", async ({ ui, page }) => {
  const state = "view=mma&amp;run=0&amp;embed=1&amp;fixed=1&amp;hide-verdict=1&amp;views=mma,runs";
  await ui.host(`<iframe src="index.html#${DRABENT}&amp;${state}" title="Occurscope" width="100%" height="680" style="border:0" allow="clipboard-write"></iframe>
    <script src="occurscope.js"></script>
    <occur-scope equations="p(a,f(X),X)=p(b,Y,Y)" view="mma" state="v=1&amp;n=prolog&amp;${state}"></occur-scope>`);
  for (const scope of [page.frameLocator("iframe"), page.locator("occur-scope")]) {
    await expect(app(scope).rows).toHaveText(["a ≐ b", "f(X) ≐ Y", "X ≐ Y"]);
    await expect(scope.locator(".heading .tab")).toHaveText(["Step by step", "All runs"]);
    await app(scope).press("Show the verdict");
    await expect(app(scope).verdict).toHaveAttribute("data-class", "clash-or-occurs");
  }
});

const SHEET = "1. f(X) = f(a)\n2. [steps] random unifiable\n3. X = b";

/** The first problem is right after a mistake, the second has had one step, and the third has half an answer. */
async function expectWhole(scope, rows) {
  await expect(scope.locator(".total")).toHaveText("1 of 3 done · total 26%");
  await expect(app(scope).rows).toHaveText(rows);
  await scope.locator('[data-problem="3"]').click();
  await expect(app(scope).box("Your unifier")).toHaveValue("X =");
  await scope.locator('[data-problem="2"]').click();
}

test("work of format 1 opens from the browser's storage, and again once it is saved", async ({
  ui,
  page,
}) => {
  await ui.open();
  await page.evaluate(() => {
    localStorage["occurscope:sheet:mma:9ec389d6acdafcef"] = "393309246,1,d1___WCA9IGE,0_0,0___WCA9";
  });
  for (let visit = 0; visit < 2; visit++) {
    await ui.open({ sheet: SHEET });
    await expectWhole(page, ["f(X) ≐ f(a)", "X ≐ Z", "f(Z) ≐ f(X)"]);
  }
});

test(
  "work of format 1 opens from a gradebook, and again once it is saved",
  { tag: "@site" },
  async ({ ui, page, site }) => {
    await ui.open({ sheet: SHEET });
    await unpack({ ui, page, site });
    const stored = { "cmi.suspend_data": "637539755847373129,1,d1___WCA9IGE,0_0,0___WCA9" };
    for (const settings of [stored, {}]) {
      const tab = await openInMoodle(page, site, settings);
      await expectWhole(tab.scope, ["Y ≐ g(X)", "h(Z, b) ≐ h(Y, b)", "X ≐ b"]);
      expect(await tab.mark()).toBe("26.67");
    }
  },
);
