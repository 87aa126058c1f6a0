import { basename, dirname } from "pathe";
import type { KitSource } from "./source.ts";

/** A kit that states no name is called after its file, or else its folder. */
export function nameKit({ document, file }: Pick<KitSource, "document" | "file">): string {
  if (document.name !== undefined) return document.name;
  const stem = basename(file).split(".")[0];
  return (/^(kit|modules)$/i.test(stem) ? basename(dirname(file)).replace(/^\.+$/, "") : stem) || "kit";
}
