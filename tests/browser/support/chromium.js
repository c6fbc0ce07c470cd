// The system's Chromium: the one that CHROMIUM names, or the first on PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// The shell has no browser window around each page, and runs the suite in half the time.
const candidates = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"].flatMap(
  (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM || candidates.find((path) => existsSync(path));
if (!executablePath) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");

export const launchOptions = {
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};
