import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

/** Writes a gzipped copy beside each script. The package has only those, which `levelwave edit` unpacks. */
export const gzipScripts: Plugin = {
  name: "gzip-scripts",
  writeBundle({ dir = "." }, bundle) {
    for (const file of Object.values(bundle))
      if (file.type === "chunk") writeFileSync(join(dir, `${file.fileName}.gz`), gzipSync(file.code));
  },
};
