// Trunk's last step: joins `src/ui/js/`, the styles and wasm-bindgen's output into the scripts of the site,
// `occurscope.js` and `standalone.html`. It uses nothing from npm, so `trunk serve` needs only Node.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Trunk runs this script; use scripts/build.");
const root = join(import.meta.dirname, "..");
const IMPORT = /^import (\{[^}]*\}) from "\.\/(\w+)\.js";$/gm;
const EXPORT = /^export (?=(?:async )?(?:function|const|class) (\w+))/gm;

/** @param {string[]} parts */
const read = (...parts) => readFileSync(join(...parts), "utf8");
/** @param {string | Buffer} content */
const version = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);
/** Drops indentation, and comments that have their lines to themselves. @param {string} source */
const tighten = (source) =>
  source.replace(/^\s*(\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/)$/gm, "").replace(/^\s+/gm, "");

const binary = readFileSync(join(site, "app_bg.wasm"));
const sheets = readdirSync(join(root, "styles")).sort();
const styles = tighten(sheets.map((name) => read(root, "styles", name)).join("\n")).replace(
  /([{};,])\n/g,
  "$1",
);
const glue = `function () {\n${tighten(read(site, "app.js"))}\nreturn wasm_bindgen;\n}`;

/**
 * One classic script: each module in a scope of its own, after those that it imports.
 * @param {string} entry
 * @param {typeof import("../src/ui/js/assets.js").wasm} wasm
 */
function bundle(entry, wasm) {
  const modules = new Map([
    ["assets", `{ glue: ${glue}, styles: ${JSON.stringify(styles)}, wasm: ${JSON.stringify(wasm)} }`],
  ]);
  /** @param {string} name */
  const add = (name) => {
    const source = read(root, "src/ui/js", `${name}.js`);
    for (const [, , other] of source.matchAll(IMPORT)) if (!modules.has(other)) add(other);
    const exported = [...source.matchAll(EXPORT)].map((match) => match[1]);
    const body = tighten(source.replace(IMPORT, "const $1 = $2_js;").replace(EXPORT, ""));
    modules.set(name, `(() => {\n${body}\nreturn { ${exported.join(", ")} };\n})()`);
  };
  add(entry);
  const definitions = [...modules].map(([name, code]) => `const ${name}_js = ${code};\n`);
  const script = `/*! Occurscope, MIT licence */\n(() => {\n"use strict";\n${definitions.join("")}})();\n`;
  // In ASCII, a script means the same whatever the encoding of the page around it.
  return script.replace(/[\u0080-\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const packed = { packed: gzipSync(binary, { level: 9 }).toString("base64") };
const page = bundle("page", { url: `app_bg.wasm?v=${version(binary)}` });
// Trunk leaves its own instructions in the page.
const html = read(site, "index.html").replace(/<!--.*-->\s*<link data-trunk[^>]*>\s*/, "");
// The script that `trunk serve` adds for reloading has no place in a file that is passed on.
const plain = html.replace(/<script>[^]*?<\/script>/g, "");
/** @type {(text: string, script: string) => string} */
const withScript = (text, script) => text.replace('<script src="page.js"></script>', () => script);

const files = {
  "page.js": page,
  "index.html": withScript(html, `<script src="page.js?v=${version(page)}"></script>`),
  "standalone.html": withScript(plain, `<script>${bundle("page", packed)}</script>`),
  "occurscope.js": bundle("library", packed),
};
Object.entries(files).forEach(([name, content]) => writeFileSync(join(site, name), content));
rmSync(join(site, "app.js"));
