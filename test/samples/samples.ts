import { resolve } from "node:path";

/** A path inside the folder of other people's kits, tile sets and examples. */
export function samplePath(...parts: string[]): string {
  const folder = process.env.LEVELWAVE_SAMPLES;
  if (!folder) throw new Error("Set LEVELWAVE_SAMPLES to the folder of samples.");
  return resolve(folder, ...parts);
}
