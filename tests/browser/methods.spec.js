// The algorithms that courses teach, and a course's own notation.

import { expect, test } from "./support/fixtures.js";
import { FAMILIES } from "./support/inputs.js";

const e = "p(X, f(X), Y) = p(g(Z), W, Z)";

for (const [view, name] of [
  ["robinson", "Robinson"],
  ["worklist", "Worklist"],
  ["recursive", "Recursive"],
]) {
  test(`${name} is a choice within Step by step, and its link reopens the step`, async ({ ui, page }) => {
    await ui.open({ e });
    await page.getByRole("combobox", { name: "Algorithm" }).selectOption(name);
    await ui.press("Step forward", "Step forward");
    const [sentence, line] = [await ui.says.textContent(), page.locator(".pseudocode [aria-current]")];
    const lit = await line.textContent();
    expect(page.url()).toContain(`view=${view}&step=2`);
    await ui.reopen();
    await expect(ui.says).toHaveText(sentence);
    await ui.press("To the start");
    await expect(line).not.toHaveText(lit);
    await ui.press("To the end");
    await expect(ui.ending).toHaveAttribute("data-ending", "solved");
    await expect(ui.ending).toContainText("{X ↦ g(Z), Y ↦ Z, W ↦ f(g(Z))}");
  });

  test(`${name} is lit in the map of runs`, async ({ ui, page }) => {
    await ui.open({ view, step: 99 });
    await expect(page.locator(".bridge")).toContainText("another order would hit the occur-check");
    await ui.press("See it among all runs");
    await expect(page.locator(".runs-reading")).toContainText(`${name} takes the outlined run`);
    await expect(page.locator(".choice.on-path")).toHaveText([/decompose/, /clash/]);
    await expect(page.locator(".bar-part.on-path")).toHaveText([/clash/]);
    await ui.press("Step by step");
    await expect(ui.ending).toHaveAttribute("data-ending", "clash");
  });

  test(`${name} folds an exponential input`, async ({ ui }) => {
    await ui.open({ e: FAMILIES.doubling(60), view, step: 999 });
    await expect(ui.ending).toHaveAttribute("data-ending", "solved");
    expect((await ui.stage.textContent()).length).toBeLessThan(100_000);
  });
}

test("Robinson's cursors stop at the disagreement of three expressions", async ({ ui, page }) => {
  await ui.open({ e: "{p(f(X), Z), p(Y, a), p(f(b), W)}", view: "robinson", step: 1 });
  await expect(page.locator(".busy .agreed")).toHaveText(["p(f(", "p(f(", "p(f("]);
  await expect(page.locator(".busy .differing")).toHaveText(["X", "X", "b"]);
  await ui.press("Step forward");
  await expect(page.locator(".busy .bindings li")).toHaveText(["Y ↦ f(b)", "X ↦ b"]);
  await expect(page.locator(".busy .bindings .arrived")).toHaveText(["b"]);
});

for (const [view, wrong, objection, replies] of [
  ["robinson", "{f(X, X), f(a, Y)}", /same symbol/, ["{X, a}", "X ↦ a", "{a, Y}", "Y ↦ a"]],
  ["worklist", "clash", /Both sides start with f\/2/, ["decompose", "bind", "bind"]],
  ["recursive", "look up", /Neither term is a variable/, ["decompose", "bind", "look up", "bind"]],
]) {
  test(`the steps of ${view} can be practised`, async ({ ui, page }) => {
    await ui.open({ e: "f(X, X) = f(a, Y)", view, task: "steps" });
    await expect(page.locator(".busy .differing")).toHaveCount(0);
    await ui.press(wrong);
    await expect(page.locator(".feedback")).toHaveText(objection);
    await ui.press(...replies, "The run is over");
    await expect(page.locator(".feedback")).toContainText("Your score is 80%");
  });
}

test("one setting writes every substitution", async ({ ui, page }) => {
  await ui.open({ e: "f(X, Y) = f(a+b, c)", view: "worklist", step: 2 });
  await ui.press("Options");
  await page.getByRole("combobox", { name: "Substitutions" }).selectOption("t/X");
  await expect(page.locator("[data-mgu]")).toHaveText(/\{\(a ?\+ ?b\)\/X, c\/Y\}/);
  await expect(page.locator(".bindings li")).toHaveText([/\)\/X/]);
  await ui.press("Export");
  expect(await ui.saved(ui.button("Save the run as Text"))).toMatch(/The mgu: .*, c\/Y\}/);
  await ui.open({ p: "p(a).", q: "p(X)", subst: "assign" });
  await expect(page.locator(".substitution")).toHaveText(["{X := a}"]);
});

test("a course's names replace ours and our numbers, and stay text", async ({ ui, page }) => {
  await ui.open({ e: "a = X, b = c", names: "swap:<i>orient</i>" });
  await expect(page.locator("[data-action]").first()).toContainText("<i>orient</i>");
  await expect(page.locator(".number")).toHaveCount(0);
  await ui.press("Rules");
  await page.getByText("Use your course's names").click();
  await page.getByRole("textbox", { name: "clash" }).fill("conflict");
  await page.keyboard.press("Enter");
  await expect(page.locator("[data-action='2']")).toContainText("conflict");
  await ui.press("All runs");
  await expect(ui.stage).toContainText("conflict");
});

test("the element takes the algorithm and the notation as attributes", async ({ ui, page }) => {
  await ui.host(`<script src="occurscope.js"></script>
    <occur-scope equations="f(X) = f(a)" view="worklist" subst="slash" names="decompose:peel"></occur-scope>
    <script>addEventListener("step", ({ detail }) => (window.last = detail))</script>`);
  await expect(page.locator("[data-mgu]")).toHaveText("{X/a}");
  await ui.press("To the end");
  await expect.poll(() => page.evaluate(() => globalThis.last)).toMatchObject({ view: "worklist", step: 2 });
});
