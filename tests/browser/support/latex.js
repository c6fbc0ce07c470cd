import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";

/** Whether pdflatex makes a PDF of `document`, in the folder of the test that `info` is about. */
export function compiles(document, info) {
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath("export.tex"), document);
  execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "export.tex"], {
    cwd: info.outputDir,
  });
  return existsSync(info.outputPath("export.pdf"));
}
