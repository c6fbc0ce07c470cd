import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";

/** Downloads the package of what is on view, and serves its page. */
export async function unpack({ ui, page, site }) {
  await ui.press("Share");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    ui.press("Download for Moodle, Canvas or ILIAS"),
  ]);
  const files = unzipSync(readFileSync(await download.path()));
  site.pages.set("package/index.html", { body: strFromU8(files["index.html"]) });
  return files;
}
