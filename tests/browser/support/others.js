// Firefox and WebKit as the system installs them, which Playwright cannot drive. Each gives `visit`, `evaluate`,
// `screenshot` and `close`.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

const firstLine = (script) => execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\n")[0];

export async function firefox() {
  const executablePath = process.env.FIREFOX || firstLine("command -v firefox-esr || command -v firefox");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  return {
    visit: (url) => page.goto(url),
    evaluate: (action, ...values) => page.evaluate(action, ...values),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function webkit() {
  const port = await freePort();
  // In a group of its own, so that the X server and the browser end with it.
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  await expect(() => send("GET", "/status")).toPass({ timeout: 30_000 });
  const binary = firstLine("ls /usr/lib/*/webkit2gtk-*/MiniBrowser");
  const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
  const { sessionId } = await send("POST", "/session", { capabilities: { alwaysMatch } });
  const session = `/session/${sessionId}`;
  return {
    visit: (url) => send("POST", `${session}/url`, { url }),
    evaluate: (action, ...args) =>
      send("POST", `${session}/execute/sync`, { script: `return (${action})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await send("GET", `${session}/screenshot`), "base64"),
    close: () => send("DELETE", session).finally(() => process.kill(-driver.pid)),
  };
}
