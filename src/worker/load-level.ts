import { InputError } from "../errors/input-error.ts";
import type { OpenScene } from "../io/scene/open.ts";
import { type Level, levelOf } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import { withSize } from "../scene/size.ts";
import type { Seed } from "../solver/seed.ts";
import type { Vec3 } from "../topology/space.ts";
import type { Report } from "../verify/report.ts";
import type { InWorkerOptions } from "./client.ts";
import { fetchSceneFor } from "./fetch-scene.ts";
import { checkInWorker, generateInWorker } from "./in-worker.ts";

export interface LoadLevelOptions extends InWorkerOptions {
  /** Generate a new level from this seed, in place of the saved one. */
  readonly seed?: Seed;
  /** Generate a new level of this size, in place of the saved one. */
  readonly size?: Vec3;
}

export interface LoadedLevel {
  readonly level: Level;
  /** A saved level has one only if `navmesh` was asked for. */
  readonly report?: Report;
  readonly navmesh?: Navmesh;
}

/**
 * The level that a scene holds or, given a seed or a size or if it holds none, a new one from a worker.
 * A new level meets every requirement: otherwise this rejects with an `InputError` that says what is missing.
 *
 * @example
 * const { level, navmesh } = await loadLevel("/scenes/arena.json", { seed: 7 });
 */
export function loadLevel(
  source: string | URL | OpenScene,
  options: LoadLevelOptions & { readonly navmesh: true },
): Promise<Required<LoadedLevel>>;
export function loadLevel(source: string | URL | OpenScene, options?: LoadLevelOptions): Promise<LoadedLevel>;
export async function loadLevel(
  source: string | URL | OpenScene,
  { seed, size, ...options }: LoadLevelOptions = {},
): Promise<LoadedLevel> {
  const isAddress = typeof source === "string" || source instanceof URL;
  const { kit, scene, file } = isAddress
    ? await fetchSceneFor(source, needsGenerator({ seed, size, ...options }), options.signal)
    : source;
  try {
    if (seed === undefined && size === undefined && scene.placements.length > 0) {
      if (options.navmesh) return await checkInWorker(kit, scene, options);
      return { level: levelOf(kit, scene) };
    }
    const wanted = { ...(size ? withSize(scene, size) : scene), seed: seed ?? scene.seed };
    const { level, report, navmesh, failure } = await generateInWorker(kit, wanted, options);
    if (failure) throw new InputError(failure.message);
    if (!report.ok) throw new InputError(describeProblems(report));
    return { level, report, navmesh };
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

/** Whether these options need the generator's worker, whatever the scene holds. */
export function needsGenerator({ seed, size, navmesh }: LoadLevelOptions): boolean {
  return seed !== undefined || size !== undefined || navmesh === true;
}

function describeProblems({ faults, requirements }: Report): string {
  const unmet = requirements.filter(({ ok }) => !ok).map(({ name }) => `It misses ${JSON.stringify(name)}.`);
  const reasons = [...unmet, ...faults.slice(0, 1).map(({ message }) => message)];
  return `The best level found falls short. ${reasons.join(" ")} Try another seed or size.`;
}
