import { defineConfig } from "@playwright/test";
import { launchOptions } from "./support/chromium.js";

export default defineConfig({
  outputDir: "../../test-results",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, since no test measures time.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "dot",
  use: { launchOptions, viewport: { width: 1280, height: 900 }, actionTimeout: 30_000 },
});
