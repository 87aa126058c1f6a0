// Generates each level that its parent asks for, and answers with the times. The argument is a built checkout.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Kit, SceneSettings } from "../../src/index.ts";
import type { Row } from "../solver/rows.ts";

/** A scene, or else an example with the size of its level. */
export type WarmTask = { readonly file: string; readonly seed: number } & Partial<
  Pick<Row, "learn" | "size">
>;

export interface WarmTimes {
  readonly ok: boolean;
  readonly solveMs: number;
  readonly checkMs: number;
}

const entry = (path: string): string => pathToFileURL(resolve(process.argv[2], path)).href;
const { generate, loadKit, loadScene }: typeof import("../../src/index.ts") = await import(
  entry("dist/index.js")
);
const { diskFiles }: typeof import("../../src/node/index.ts") = await import(entry("dist/node/index.js"));

const opened = new Map<string, { kit: Kit; scene: SceneSettings }>();

process.on("message", async ({ file, learn, size, seed }: WarmTask) => {
  const open =
    opened.get(file) ??
    (size
      ? { kit: await loadKit(diskFiles, file, { learn }), scene: { size } }
      : await loadScene(diskFiles, file));
  opened.set(file, open);
  const { ok, solveMs, checkMs } = await generate(open.kit, { ...open.scene, seed });
  process.send?.({ ok, solveMs, checkMs } satisfies WarmTimes);
});
process.send?.("ready");
