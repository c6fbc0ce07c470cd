// What moves in a step: each part starts where it came from.

import { expect, test } from "./support/fixtures.js";

/** The places of the parts with these texts, before the step and in its first frame. */
function firstFrame({ button, pairs }) {
  const place = (text, at = 0) => {
    const parts = [...document.querySelectorAll(".part, .slip")].filter((it) => it.textContent === text);
    const { x, y, width, height } = parts.at(at).getBoundingClientRect();
    return { x, y, width, height };
  };
  const before = pairs.map(({ from }) => place(from));
  const picture = document.querySelector(".picture");
  const text = picture.textContent;
  document.querySelector(`[aria-label='${button}']`).click();
  return new Promise((resolve) => {
    requestAnimationFrame(function frame() {
      // After 16 ms Yew lets the browser go on, and finishes later.
      if (picture.textContent === text) return requestAnimationFrame(frame);

      for (const animation of document.getAnimations()) {
        animation.pause();
        animation.currentTime = 0;
      }
      resolve({ before, after: pairs.map(({ from, to = from }) => place(to, -1)) });
    });
  });
}

const from = (...texts) => texts.map((text) => ({ from: text }));

for (const [name, keys, button, pairs] of [
  ["decompose", { e: "p(g(X), b) = p(Y, c)" }, "Step forward", from("g(X)", "Y", "b", "c")],
  ["decompose undone", { e: "p(g(X), b) = p(Y, c)", run: 0 }, "Step back", from("g(X)", "Y", "b", "c")],
  ["swap", { e: "f(a, b) = X" }, "Step forward", from("f(a, b)", "X")],
  ["swap undone", { e: "f(a, b) = X", run: 0 }, "Step back", from("f(a, b)", "X")],
  ["eliminate", { e: "X = f(a), Y = g(X)" }, "Step forward", from("f(a)")],
  ["clash", { e: "f(X) = g(a)" }, "Step forward", [{ from: "g(a)", to: "g" }]],
  ["occur-check", { e: "X = f(a, X)" }, "Step forward", from("X")],
  ["5b", { e: "X = f(a), X = f(g(Y))", view: "minus" }, "Step forward", from("f(a)", "f(g(Y))")],
  ["joining a record", { e: "X = g(Y)", view: "counts" }, "Step forward", from("X ≐ g(Y)")],
]) {
  test(`in ${name} nothing jumps`, async ({ ui, page }) => {
    await ui.open(keys);
    await page.waitForFunction(() => document.getAnimations().length === 0);

    const { before, after } = await page.evaluate(firstFrame, { button, pairs });
    for (const [at, { x, y, height }] of after.entries()) {
      const origin = before[at];
      // A copy starts with no size, within the box of its original.
      const [right, down] = height === 0 ? [origin.width, origin.height] : [0, 0];
      expect(Math.max(origin.x - x, x - origin.x - right, origin.y - y, y - origin.y - down)).toBeLessThan(3);
    }
    await expect(page.locator(".ghosts .ghost")).toHaveCount(
      { decompose: 6, "decompose undone": 1, "5b": 1 }[name] ?? 0,
    );
  });
}

/** Takes a step, and lists the pairs of visible letters that overlap at each share of its motion. */
async function overlaps({ button, shares }) {
  const picture = document.querySelector(".picture");
  const text = picture.textContent;
  document.querySelector(`[aria-label='${button}']`).click();
  while (picture.textContent === text) await new Promise(requestAnimationFrame);
  await null;
  const animations = document.getAnimations();
  animations.forEach((animation) => animation.pause());
  const end = Math.max(...animations.map((it) => it.effect.getComputedTiming().endTime));
  const opacity = (element) =>
    element ? getComputedStyle(element).opacity * opacity(element.parentElement) : 1;
  return shares.flatMap((share) => {
    for (const animation of animations) animation.currentTime = share * end;
    const [walker, letters] = [document.createTreeWalker(picture, NodeFilter.SHOW_TEXT), []];
    for (let node; (node = walker.nextNode());) {
      if (!node.parentElement.closest(".equations .math") || opacity(node.parentElement) < 0.1) continue;
      for (const { 0: letter, index } of node.data.matchAll(/\S/g)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        // A letter's box is higher than its ink. A speck covers nothing.
        if (height > 6)
          letters.push({ letter, x: x + width / 2, y: y + height / 2, width, height: 0.6 * height });
      }
    }
    const covers = (a, b, place, size) => Math.abs(a[place] - b[place]) < (a[size] + b[size]) / 2 - 1.5;
    // Two copies of a letter in one place look like one.
    const isCopy = (a, b) => a.letter === b.letter && Math.hypot(a.x - b.x, a.y - b.y) < 2;
    const clash = (a, b) => covers(a, b, "x", "width") && covers(a, b, "y", "height") && !isCopy(a, b);
    return letters.flatMap((a, at) =>
      letters
        .slice(0, at)
        .filter((b) => clash(a, b))
        .map((b) => `${a.letter} on ${b.letter} at ${share}`),
    );
  });
}

for (const [name, keys] of [
  ["decompose", { e: "p(g(X), b, Z) = p(Y, c, d), U = V" }],
  ["delete", { e: "X = X, Y = a" }],
  ["swap", { e: "f(a, b) = X, Y = g(a)" }],
  ["eliminate", { e: "X = f(a), U = b, Y = g(h(X), b)" }],
  ["clash", { e: "f(X) = g(a), Y = b" }],
  ["occur-check", { e: "X = f(a, X), Y = b" }],
  ["5b", { e: "X = f(a), X = f(g(Y))", view: "minus" }],
]) {
  test(`in ${name} nothing overlaps, forth or back`, async ({ ui, page }) => {
    await ui.open(keys);
    for (const button of ["Step forward", "Step back"]) {
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
      await expect(page.locator(".ghost")).toHaveCount(0);
      expect(
        await page.evaluate(overlaps, { button, shares: [0, 0.15, 0.3, 0.45, 0.6, 0.8, 1] }),
        button,
      ).toEqual([]);
    }
  });
}
