// Inputs that tests and benchmarks share.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./server.js";

export const list = (n, item) => Array.from({ length: n }, (_, at) => item(at + 1)).join(",");
const family = (right) => (n) => `f(${list(n, (i) => `X${i}`)}) = f(${list(n, right)})`;

export const FAMILIES = {
  wide: family((i) => `g(a${i},Y${i})`),
  chain: family((i) => `g(X${i - 1})`),
  doubling: family((i) => `g(X${i - 1},X${i - 1})`),
};

/** Has more sets than any budget can count. */
export const MANY_RUNS = `p(${list(40, (i) => `a${i}`)},f(X),X,c) = p(${list(40, (i) => `V${i}`)},Y,Y,d)`;

/** The text of the gallery's program with this id. */
export function program(id) {
  const sections = readFileSync(
    join(ROOT, "crates/course/src/lessons/texts/examples/programs.txt"),
    "utf8",
  ).split("\n## ");
  const section = sections.find((text) => text.includes(`\nid: ${id}\n`));
  return section.slice(section.indexOf("\n\n") + 2);
}

export function cases(name) {
  const lines = readFileSync(join(ROOT, "tests/cases", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}

export const fragment = (keys) =>
  Object.entries(keys)
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join("&");
