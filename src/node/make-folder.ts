import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";

/** With those around it. Node's own `recursive` never returns where a folder takes no new one, as in /proc. */
export function makeFolder(folder: string, mode?: number): void {
  const parent = dirname(folder);
  if (parent !== folder && !existsSync(parent)) makeFolder(parent, mode);
  try {
    mkdirSync(folder, { mode });
  } catch (error) {
    // It was there, or another process has made it meanwhile.
    if (!existsSync(folder) || !statSync(folder).isDirectory()) throw error;
  }
}
