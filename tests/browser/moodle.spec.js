// Packages in a stand-in for Moodle. The orders of events are tried in `crates/course/src/gradebook/tests.rs`.

import { expect, test } from "./support/fixtures.js";
import { openInMoodle } from "./support/moodle.js";
import { unpack } from "./support/package.js";

const SHEET = "1. X = f(X)\n2. X = g(X)\n3. X = h(X)";
const NO = "There is no unifier";

async function pack({ ui, page, site }, sheet = SHEET) {
  await ui.open({ sheet });
  await unpack({ ui, page, site });
}

test("a key in an older tab takes nothing away", async ({ ui, page, site, context }) => {
  await pack({ ui, page, site });
  const olderPage = await context.newPage();
  // As in a tab that the browser has put to sleep.
  await olderPage.addInitScript(() =>
    addEventListener("storage", (it) => it.stopImmediatePropagation(), true),
  );
  const older = await openInMoodle(olderPage, site);
  const newer = await openInMoodle(page, site);
  await newer.press(NO, "Next problem", NO);
  expect(await newer.mark()).toBe("66.67");

  const commits = await older.commits();
  await older.box("Your unifier").pressSequentially("X");
  await expect.poll(older.commits).toBeGreaterThan(commits);
  await expect(older.scope.locator(".total")).toContainText("2 of 3");
  expect(await older.mark()).toBe("66.67");
});

const OUTAGES = {
  "a commit fails": { begin: ({ tab }) => tab.setNetwork("failing"), end: ({ tab }) => tab.setNetwork("up") },
  "the browser is offline": {
    begin: ({ context }) => context.setOffline(true),
    end: ({ context }) => context.setOffline(false),
  },
  "the server is out of reach": {
    begin: ({ tab, context }) =>
      Promise.all([tab.setNetwork("silent"), context.route("**", (it) => it.abort())]),
    end: ({ tab, context }) => Promise.all([tab.setNetwork("up"), context.unrouteAll()]),
  },
};

for (const [name, { begin, end }] of Object.entries(OUTAGES)) {
  test(`the last mark arrives by itself after ${name}`, async ({ ui, page, site, context }) => {
    await pack({ ui, page, site });
    const tab = await openInMoodle(page, site);
    await tab.press(NO, "Next problem", NO, "Next problem");
    await begin({ tab, context });
    await tab.press(NO);
    await expect(tab.scope.getByRole("alert")).toContainText("being sent again");
    expect(await tab.mark()).toBe("66.67");
    await end({ tab, context });
    await expect
      .poll(tab.record)
      .toMatchObject({ "cmi.core.score.raw": "100", "cmi.core.lesson_status": "completed" });
    await expect(tab.scope.getByRole("alert")).toHaveCount(0);
  });
}

test("any press tries again, and so does the next opening", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  await page.clock.install();
  const tab = await openInMoodle(page, site);
  await page.clock.pauseAt(Date.now() + 60_000);
  await tab.setNetwork("failing");
  await tab.press(NO);
  await tab.setNetwork("up");
  await tab.scope.locator(".total").click();
  await page.clock.runFor(2000);
  expect(await tab.mark()).toBe("33.33");

  await page.clock.resume();
  await tab.setNetwork("failing");
  await tab.press("Next problem", NO);
  await expect.poll((await openInMoodle(page, site)).mark).toBe("66.67");
});

test("typing commits once: after a pause, or when the page is hidden", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  await page.clock.install();
  const tab = await openInMoodle(page, site);
  await page.clock.pauseAt(Date.now() + 60_000);
  const before = await tab.commits();
  await tab.box("Your unifier").pressSequentially("X = f(f(a)) ");
  expect(await tab.commits()).toBe(before);
  await page.clock.runFor(5000);
  expect(await tab.commits()).toBe(before + 1);

  await tab.box("Your unifier").pressSequentially(", Y");
  await page.frames()[1].evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  expect(await tab.commits()).toBe(before + 2);
});

test("a preview says that it records nothing", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  const tab = await openInMoodle(page, site, {
    "cmi.core.lesson_mode": "browse",
    "cmi.core.credit": "no-credit",
  });
  await tab.press(NO);
  await expect(tab.scope.getByRole("alert")).toContainText("no mark is recorded");
  await expect((await openInMoodle(page, site)).scope.locator(".total")).toContainText("0 of 3");
  expect(await tab.mark()).toBeUndefined();
});

test("a replaced package shows only the problems that were done as done", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  const first = await openInMoodle(page, site);
  await first.press(NO, "Next problem", NO);
  expect(await first.record()).toMatchObject({
    "cmi.core.session_time": expect.stringMatching(/^00:\d\d:\d\d$/),
    "cmi.objectives.1.id": "problem-2",
    "cmi.objectives.1.score.raw": "100",
    "cmi.objectives.2.status": "incomplete",
    "cmi.interactions.1.result": "correct",
  });
  await pack({ ui, page, site }, "1. Y = a\n2. Y = b\n3. X = f(X)");
  const second = await openInMoodle(page, site);
  await expect(second.scope.locator(".problems .right")).toHaveText(["3✓"]);
  await expect(second.scope.getByRole("alert")).toContainText("earlier mark of 66.67%");
  expect(await second.mark()).toBe("66.67");
});

test("a new attempt can start afresh", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  await (await openInMoodle(page, site)).press(NO);
  await page.goto(`${site.url}course.html`);
  await page.evaluate(() => localStorage.removeItem("server"));
  const tab = await openInMoodle(page, site);
  await tab.press("Start afresh", "Forget it");
  await expect(tab.scope.locator(".total")).toContainText("0 of 3");
  expect(await tab.mark()).toBe("0");
});

test("a package offers the full screen, and no way out of the gradebook", async ({ ui, page, site }) => {
  await pack({ ui, page, site });
  const tab = await openInMoodle(page, site);
  await expect(tab.scope.getByRole("link")).toHaveCount(0);
  await tab.press("Full screen");
  await expect(tab.button("Leave full screen")).toBeVisible();
  expect(await page.evaluate(() => document.fullscreenElement.localName)).toBe("iframe");
});
