// A stand-in for Moodle's player, with its habits. Its server is a key in the storage, which all tabs share.

import { app } from "./fixtures.js";

/** Runs in the player's page. `network` is `up`, `failing`, or `silent` for a loss that is reported as a success. */
function player(settings) {
  const record = () => JSON.parse(localStorage.server ?? "{}");
  const entry = localStorage.server ? "resume" : "ab-initio";
  const values = { "cmi.core.student_id": "s1", "cmi.core.entry": entry, ...record(), ...settings };
  let believedSent = { ...values };
  function commit() {
    const changed = Object.entries(values).filter(([name, value]) => believedSent[name] !== value);
    believedSent = { ...values };
    globalThis.commits++;
    if (globalThis.network === "up" && navigator.onLine)
      localStorage.server = JSON.stringify({ ...record(), ...Object.fromEntries(changed) });
    return `${globalThis.network !== "failing"}`;
  }
  Object.assign(globalThis, { network: "up", commits: 0 });
  globalThis.API = {
    LMSInitialize: () => "true",
    LMSGetValue: (name) => values[name] ?? "",
    LMSSetValue: (name, value) => ((values[name] = value), "true"),
    LMSCommit: commit,
    LMSFinish: commit,
  };
}

/** Opens the package that `unpack` has served. `settings` are values that the player starts with. */
export async function openInMoodle(page, site, settings = {}) {
  const body = `<!doctype html><script>(${player})(${JSON.stringify(settings)})</script>
    <iframe width="1000" height="650" src="package/index.html"></iframe>`;
  site.pages.set("player.html", { body });
  await page.goto(`${site.url}player.html`);
  const scope = page.frameLocator("iframe");
  await scope.locator(".pad").waitFor();
  const record = () => page.evaluate(() => JSON.parse(localStorage.server ?? "{}"));
  return {
    ...app(scope),
    scope,
    record,
    mark: async () => (await record())["cmi.core.score.raw"],
    commits: () => page.evaluate(() => globalThis.commits),
    setNetwork: (network) => page.evaluate((it) => (globalThis.network = it), network),
  };
}
