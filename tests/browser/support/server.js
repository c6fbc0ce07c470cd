// Serves the built site as an unhelpful host would: under a sub-path, and with the wrong type for wasm.
// SITE may name another folder than `dist/`.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(fileURLToPath(import.meta.url), "../../../..");
const SITE = process.env.SITE ?? join(ROOT, "dist");
const BASE = "/courses/logic/";
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** `pages` maps further names to `{ body, headers }`. */
export async function serve(pages = new Map()) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.slice(BASE.length) || "index.html";
    const page = pages.get(name);
    const body =
      path.startsWith(BASE) && (page?.body ?? (await readFile(join(SITE, name)).catch(() => null)));
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "text/plain",
      ...page?.headers,
    });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}${BASE}`, pages, close };
}
