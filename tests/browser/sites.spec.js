// Where a program needs the check, and its repair.

import { expect, test } from "./support/fixtures.js";
import { program } from "./support/inputs.js";

const LAMBDA = { p: program("lambda"), q: "type(app(v(f), v(f)), [f:A], B)" };

for (const [p, q, statement, guarantee] of [
  ["p(T, A) :- arg(1, T, A).", "p(f(a), A)", "Safe without the check for every query p(□, A)", "weakly"],
  ["p(a, _).\np(b, X) :- X = f(X).", "p(a, Y)", "Safe for this very query", "none"],
  ["p(X) :- p(X).\np(X) :- X = f(X).", "p(Y)", "Line 2 may need the check.", "none"],
  ["p(X) :- X = f(X).", "p(Y)", "Unsafe without the check.", "none"],
]) {
  test(`the page leads with “${statement}”`, async ({ ui, page }) => {
    await ui.open({ p, q });
    await expect(page.locator(".statement")).toContainText(statement);
    await expect(page.locator("[data-guarantee]")).toHaveAttribute("data-guarantee", RegExp(`^${guarantee}`));
  });
}

test("the one site of the lambda example is marked, hit, and opens in the stepper", async ({ ui, page }) => {
  await ui.open(LAMBDA);
  await expect(page.locator(".editor .site.is-hit")).toHaveText(["declared(Name, [Name:T|_], T)"]);
  await ui.press("Repair it");
  await expect(page.locator(".sites li")).toContainText(["The head repeats T"]);
  await page.locator(".sites").getByRole("button", { name: "Open it in the stepper" }).click();
  await expect(ui.verdict).toHaveAttribute("data-class", "cyclic");
});

test("the check is added, and taken back in one step", async ({ ui, page }) => {
  await ui.open(LAMBDA);
  await ui.press("Repair it", "Add the check");
  await expect(page.locator(".diff ins")).toHaveText([/T1\) :- unify_with_occurs_check\(T, T1\)\./]);
  await expect(page.locator(".statement")).toContainText("Safe without the check");
  await expect(ui.box("Program")).toContainText("% Simple types for lambda terms");
  await ui.press("Undo");
  await expect(page.locator(".statement")).toHaveText("Unsafe without the check.");
  await expect(ui.box("Program")).not.toContainText("unify_with_occurs_check");
  await ui.press("Add the check");
  await page.goBack();
  await expect(ui.box("Program")).not.toContainText("unify_with_occurs_check");
});

test("pointing at a goal tells what is known there", async ({ ui, page }) => {
  await ui.open({ p: "% Ünïcödé\np(A, B) :- wanted(A, B).\nwanted(_, _).", q: "p(a, Y)" });
  await expect(page.locator(".goal-facts")).toContainText("Point at a goal");
  const line = await page.locator(".cm-line").nth(1).locator(".var").last().boundingBox();
  await page.mouse.move(line.x + 2, line.y + line.height / 2);
  await expect(page.locator(".goal-facts")).toHaveText("Ground: A. Unbound: B.");
  await expect(page.locator(".pointed-goal")).toHaveText("wanted(A, B)");
});

test("an undefined predicate gets a note", async ({ ui, page }) => {
  await ui.open({ p: "p(X) :- missing(X), X = f(X).", q: "p(Y)" });
  await expect(page.locator(".statement")).toContainText("up to any call of what is not defined here");
  await expect(page.locator(".remarks")).toContainText("missing/1 is not defined here");
});

test("a query that is left over from another program proves nothing", async ({ ui, page }) => {
  await ui.open({ p: "same(X, X).\n?- same(Y, f(Y)).", q: "derive(x, x, D)" });
  await expect(page.locator(".statement")).toHaveText(/does not fit.*derive\/3/);
  await expect(page.locator("[data-guarantee]")).toHaveAttribute("data-guarantee", "none");
  await expect(page.getByRole("combobox", { name: "Substitutions" })).toBeInViewport({ ratio: 1 });
  await ui.press("Ask its own query");
  await expect(page.locator(".statement")).toHaveText("Unsafe without the check.");
});
