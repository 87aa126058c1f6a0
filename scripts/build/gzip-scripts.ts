import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Rolldown } from "tsdown";
import type { Plugin } from "vite";

/** Writes a gzipped copy beside each script. The package has only those, which `levelwave edit` unpacks. */
export const gzipScripts: Plugin = {
  name: "gzip-scripts",
  writeBundle({ dir = "." }, bundle) {
    for (const file of Object.values(bundle))
      if (file.type === "chunk") writeFileSync(join(dir, `${file.fileName}.gz`), gzipSync(file.code));
  },
};

/** Writes each script gzipped and in no other form. The command line's launcher unpacks them. */
export const onlyGzipped: Rolldown.Plugin = {
  name: "only-gzipped",
  generateBundle(_, bundle) {
    for (const [name, file] of Object.entries(bundle)) {
      if (file.type !== "chunk") continue;
      const source = gzipSync(inAscii(file.code), { level: 9 });
      this.emitFile({ type: "asset", fileName: `${name}.gz`, source });
      delete bundle[name];
    }
  },
};

/** A single other character makes Node decode a script slowly, and hold it in twice the memory. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
