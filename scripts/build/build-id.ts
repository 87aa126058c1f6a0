import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PROJECT = new URL("../../", import.meta.url);

/** All that could change what is worked out from a kit. */
function listSources(): string[] {
  const sources = readdirSync(new URL("src", PROJECT), { recursive: true, encoding: "utf8" })
    .map((file) => `src/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts") && !/^src\/(cli|editor|react|three)\//.test(file));
  return ["package-lock.json", ...sources.sort()].map((file) => fileURLToPath(new URL(file, PROJECT)));
}

/** Writes a digest of the source into build-id.ts. */
export const buildId = {
  name: "build-id",
  load: {
    filter: { id: /util[\\/]build-id\.ts$/ },
    handler(this: { addWatchFile(file: string): void }): string {
      const hash = createHash("sha256");
      for (const file of listSources()) {
        this.addWatchFile(file);
        hash.update(readFileSync(file));
      }
      return `export const BUILD_ID: string | undefined = "${hash.digest("hex").slice(0, 16)}";`;
    },
  },
};
