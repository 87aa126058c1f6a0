import type { Kit } from "../kit/kit.ts";
import type { Level } from "../level/placements.ts";
import { levelOf } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import { buildNavmesh } from "../navigation/navmesh.ts";
import type { CompiledScene, CustomConstraint } from "../scene/compile-scene.ts";
import { compileScene } from "../scene/compile-scene.ts";
import type { Scene } from "../scene/scene.ts";
import { findFaults, findPassFaults } from "./faults.ts";
import { LevelQuery } from "./level-query.ts";
import { countLandmarks, findPaths, hasPaths } from "./paths.ts";
import type { Report, Verdict } from "./report.ts";
import { verifyRequirement } from "./verify-requirement.ts";

export interface CheckOptions {
  /** Constraints written in code, beside the scene's own. */
  readonly constraints?: readonly CustomConstraint[];
  /**
   * Build the navmesh even if no requirement or path needs it. Surfaces and graphs never have one.
   * @default false
   */
  readonly navmesh?: boolean;
}

/** A level, and what checking it found. */
export interface Checked {
  readonly level: Level;
  readonly report: Report;
  readonly navmesh?: Navmesh;
}

/**
 * Verifies a scene's placements against the kit's rules, the constraints and, on the navmesh, the requirements.
 *
 * @example
 * const { report } = await check(kit, scene);
 * for (const { name, ok, measured } of report.requirements) console.log(name, ok, measured);
 */
export async function check(kit: Kit, scene: Scene, options: CheckOptions = {}): Promise<Checked> {
  const compiledScene = await compileScene(kit, scene, options.constraints);
  const level = levelOf(kit, scene);
  const navmesh = await buildNavmeshIfNeeded(compiledScene, level, options);
  const report = await verifyLevel(compiledScene, level, navmesh);
  return { level, report, navmesh };
}

export async function buildNavmeshIfNeeded(
  scene: CompiledScene,
  level: Level,
  options: CheckOptions,
): Promise<Navmesh | undefined> {
  const isNeeded = options.navmesh || scene.requirements.length > 0 || hasPaths(countLandmarks(level));
  return isNeeded && !level.topology ? buildNavmesh(level) : undefined;
}

/** It is given nothing by the layout or the solver, so a mistake of theirs cannot pass as success. */
export async function verifyLevel(scene: CompiledScene, level: Level, navmesh?: Navmesh): Promise<Report> {
  const { placements } = level;
  const query = navmesh && new LevelQuery(level, navmesh);
  const requirements: Verdict[] = [];
  if (query) {
    for (const requirement of scene.requirements)
      requirements.push(await verifyRequirement(requirement, query));
  }
  const faults = [...findFaults(scene, placements), ...findPassFaults(scene, placements)];
  const counts = countLandmarks(level);
  return {
    ok: faults.length === 0 && requirements.every(({ ok }) => ok),
    faults,
    fallbackCells: placements.filter(({ fallback }) => fallback).map(({ cell }) => cell),
    counts,
    paths: query && hasPaths(counts) ? findPaths(query) : [],
    requirements,
  };
}
