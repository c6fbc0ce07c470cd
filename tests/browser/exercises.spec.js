import { app, expect, test } from "./support/fixtures.js";

test("a wrong action gets its reason and lowers the score", async ({ ui, page }) => {
  await ui.open({ e: "X = f(X), Y = X", task: "steps" });
  await expect(ui.verdict).toHaveCount(0);
  await ui.button(/^Pick/).first().click();
  await ui.act(5);
  await expect(page.locator(".feedback")).toContainText("X occurs in f(X), so it cannot be eliminated");
  await ui.act(6);
  await expect(page.locator(".feedback")).toContainText("Your score is 80%");
});

test("any mgu is accepted, and a special unifier is told apart", async ({ ui, page }) => {
  await ui.open({ e: "f(X, Y) = f(g(Y), Z)", task: "mgu" });
  for (const [answer, feedback] of [
    ["X = g(a), Y = a, Z = a", "most general"],
    ["Z = Y, X = g(Y)", "Right"],
  ]) {
    await ui.box("Your unifier").fill(answer);
    await page.keyboard.press("Enter");
    await expect(page.locator(".feedback")).toContainText(feedback);
  }
});

test("the solution asks first, and another one has the chosen class", async ({ ui, page }) => {
  await ui.open({ task: "hit" });
  await ui.button("Show the solution").click();
  await ui.button("Show it").click();
  await expect(ui.ending).toHaveAttribute("data-ending", "occurs");
  await ui.button("Predict the class").click();
  await ui.button("New problem").click();
  await page.getByLabel("of class").selectOption("hidden-clash");
  await ui.button("Another one").click();
  await ui.button(/^hidden-clash/).click();
  await expect(page.locator(".feedback")).toContainText("100%");
});

test("a mistake hides the sentence of the step before it", async ({ ui }) => {
  await ui.open({ e: "f(X, a) = f(b, Y)", task: "steps" });
  await ui.act(1);
  await expect(ui.says).toContainText("Both sides");
  await ui.press("The run is over");
  await expect(ui.says).toBeEmpty();
});

test("the answer's placeholder names the problem's own variables", async ({ ui }) => {
  await ui.open({ e: "f(x, a) = f(b, y)", task: "mgu" });
  await expect(ui.box("Your unifier")).toHaveAttribute("placeholder", "x = …, y = …");
});

const EXERCISE = "standalone.html#e=f(X)=f(a)&task=steps&fixed=1&embed=1";

/** A course that keeps the last report. With `silent`, it leaves the answering to the test. */
const course = (silent) => `<script>
  addEventListener("message", ({ source, data }) => {
    if (data.subject === "SPLICE.reportScoreAndState") sessionStorage.report = JSON.stringify(data);
    if (data.subject !== "SPLICE.getState") return;
    globalThis.reply = { subject: "SPLICE.getState.response", message_id: data.message_id };
    if (!${silent}) source.postMessage({ ...reply, state: JSON.parse(sessionStorage.report ?? "{}").state ?? null }, "*");
  });
  </script><iframe sandbox="allow-scripts" width="900" height="800" src="${EXERCISE}"></iframe>`;

test("a SPLICE host saves and restores a half-done exercise", async ({ ui, page }) => {
  const frame = app(page.frameLocator("iframe"));
  const report = () => page.evaluate(() => JSON.parse(sessionStorage.report ?? "{}"));
  await ui.host(course(false));
  for (const action of [4, 1]) {
    await frame.button(/^Pick/).click();
    await frame.act(action);
  }
  await expect.poll(report).toMatchObject({ score: 0, state: { link: expect.stringContaining("run=0") } });
  await page.reload();
  await expect(frame.rows).toHaveText(["X ≐ a"]);
  await frame.button("The run is over").click();
  await expect.poll(report).toMatchObject({ score: 0.8, message_id: expect.any(String) });
});

// Released: courses keep state of this form.
const SAVED = {
  version: 1,
  exercise: "steps:f(X)=f(a)",
  link: "v=1&e=f%28X%29=f%28a%29&n=prolog&view=mma&run=0&task=steps&mistakes=2",
  best: 0,
};

test("state is taken only from the parent, and only if it is sound", async ({ ui, page }) => {
  const scope = page.frameLocator("iframe");
  const unsound = [
    "text",
    { ...SAVED, version: 2 },
    { ...SAVED, exercise: "steps:X=b" },
    { ...SAVED, link: "e=X=b&task=steps&mistakes=2" },
  ];
  const attempts = [
    ...unsound.map((state) => ({ state })),
    { state: SAVED, message_id: "other" },
    { state: SAVED, fromItself: true },
    { state: SAVED },
  ];
  for (const attempt of attempts) {
    await ui.host(course(true));
    const reply = { ...(await (await page.waitForFunction(() => globalThis.reply)).jsonValue()), ...attempt };
    const [parent, frame] = page.frames();
    await frame.evaluate(() =>
      addEventListener("message", () => setTimeout(() => (globalThis.heard = true))),
    );
    if (attempt.fromItself) await frame.evaluate((message) => postMessage(message, "*"), reply);
    else await parent.evaluate((message) => frames[0].postMessage(message, "*"), reply);
    await frame.waitForFunction(() => globalThis.heard);
    await expect(scope.locator(".mistakes")).toContainText(
      attempt === attempts.at(-1) ? "2 mistakes" : "0 mistakes",
    );
  }
});

const BEST = { state: { ...SAVED, best: 1 } };

for (const [name, { early, late }] of Object.entries({
  "is late": { early: [], late: [BEST] },
  "carries an error": { early: [{ error: { code: "unavailable" } }], late: [BEST] },
  "follows an empty one": { early: [{ state: null }, BEST], late: [] },
})) {
  test(`a stored score does not fall when the reply ${name}`, async ({ ui, page }) => {
    await ui.host(course(true));
    await page.waitForFunction(() => globalThis.reply);
    const send = (replies) =>
      page.evaluate((all) => {
        for (const reply of all) frames[0].postMessage({ ...globalThis.reply, ...reply }, "*");
      }, replies);
    await page.evaluate(() => {
      globalThis.scores = [];
      addEventListener("message", ({ data }) => "score" in data && globalThis.scores.push(data.score));
    });
    await send(early);
    await app(page.frameLocator("iframe")).press("The run is over");
    await send(late);
    await expect.poll(() => page.evaluate(() => globalThis.scores)).toEqual([1]);
  });
}
