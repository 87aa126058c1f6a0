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
      this.emitFile({ type: "asset", fileName: `${name}.gz`, source: gzipSync(file.code, { level: 9 }) });
      delete bundle[name];
    }
  },
};
