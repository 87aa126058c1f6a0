import jpeg from "jpeg-js";
import { InputError, type SourceLocation } from "../errors/input-error.ts";
import { generate } from "../generate/generate.ts";
import type { Generated } from "../generate/generated.ts";
import { loadWebpDecoder } from "../io/images/decode-webp.ts";
import type { RgbaImage } from "../io/images/image.ts";
import { writeSceneInPieces } from "../io/scene/scene-file.ts";
import { type DerivedData, importDerived } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";
import { measureRun, type SeedRun } from "../reporting/batch/seed-run.ts";
import { renderOverview } from "../reporting/top-down/render-overview.ts";
import type { SceneDocument } from "../scene/schema.ts";
import { withLevel, withRequirements } from "../scene/with-level.ts";
import { check } from "../verify/check.ts";
import { writeFileAtomically } from "./write-file.ts";

/** What every seed of a batch shares. It is sent to each worker once. */
export interface BatchJob {
  readonly kit: Kit;
  readonly derived: DerivedData;
  /** Whether the kit may have WebP textures, whose decoder each thread must load for its pictures. */
  readonly needsWebp: boolean;
  /** Its paths are relative to the output folder. */
  readonly scene: SceneDocument;
  readonly unsteered: boolean;
  /** The longer side of a top-down view, in pixels. */
  readonly pixels: number;
}

export interface SeedTask {
  readonly seed: number;
  /** Where to save its level. */
  readonly file: string;
  readonly picture: "always" | "if-it-fails" | "never";
}

/** An error loses its class on the way out of a worker, so bad input travels as data. */
export type SeedResult =
  | { readonly run: SeedRun; readonly saved: boolean; readonly picture?: Uint8Array }
  | { readonly reason: string; readonly location: SourceLocation };

/** The RGB colour behind transparent pixels, since JPEG has no alpha. */
const BACKDROP = [27, 31, 41];
const JPEG_QUALITY = 82;

export default async function runSeed({ seed, file, picture }: SeedTask): Promise<SeedResult> {
  const job: BatchJob = process.__tinypool_state__.workerData;
  importDerived(job.kit, job.derived);
  if (job.needsWebp) await loadWebpDecoder();
  const scene = { ...job.scene, seed };
  try {
    const generated = await (job.unsteered ? generateUnsteered : generate)(job.kit, scene);
    const { ok, level, report, navmesh } = generated;
    if (level) await writeFileAtomically(file, writeSceneInPieces(withLevel(scene, level)));
    const draws = level && (picture === "always" || (picture === "if-it-fails" && !ok));
    return {
      run: measureRun(seed, generated),
      saved: level !== undefined,
      picture: draws ? toJpeg(renderOverview(level, { pixels: job.pixels, report, navmesh })) : undefined,
    };
  } catch (error) {
    if (error instanceof InputError) return { reason: error.reason, location: error.location };
    throw error;
  }
}

/** Generates without the requirements, and then checks the level against them. */
async function generateUnsteered(kit: Kit, scene: SceneDocument): Promise<Generated> {
  const plain = await generate(kit, withRequirements(scene, []));
  if (plain.failure) return plain;
  const start = performance.now();
  const checked = await check(kit, withLevel(scene, plain.level));
  const { ok } = checked.report;
  return {
    ...plain,
    ...checked,
    ok,
    status: ok ? "done" : "unmet",
    checkMs: plain.checkMs + performance.now() - start,
  };
}

/** Blends the image onto `BACKDROP` and encodes it. A third of a PNG's size matters in a page of hundreds. */
function toJpeg(image: RgbaImage): Uint8Array {
  const { data } = image;
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3 && data[at + 3] < 255; channel++)
      data[at + channel] += (BACKDROP[channel] - data[at + channel]) * (1 - data[at + 3] / 255);
  }
  return jpeg.encode(image, JPEG_QUALITY).data;
}
