import type { Kit } from "../kit/kit.ts";
import { graphToVerify } from "../level/graph-stamp.ts";
import { listRooms } from "../level/markers.ts";
import { cellsWithVariant, type Level, levelOf, toVariants } from "../level/placements.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import { type StartThread, TilesAhead } from "../navigation/tiles-ahead.ts";
import { type CompiledScene, type CustomConstraint, compileScene } from "../scene/compile-scene.ts";
import { expectTopology } from "../scene/context.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import { tagsOfRequirement } from "../scene/requirements/resolve.ts";
import { hasOwnGraph } from "../scene/rooms/own-graph.ts";
import type { Scene } from "../scene/scene.ts";
import { findCutOffFloors, isSmallEnoughToVerify, warnOfUnverifiedFloors } from "./connected-floors.ts";
import { type CustomRequirement, verifyCustomRequirement } from "./custom-requirement.ts";
import { findDebris } from "./debris/find-debris.ts";
import { findFaults, findMarkerFaults, findPassFaults } from "./faults.ts";
import { queryOf } from "./latest-query.ts";
import type { LevelQuery } from "./level-query.ts";
import { measureBombMap } from "./map-measures/measure-bomb-map.ts";
import { countLandmarks, findPaths, hasPaths, warnOfBrokenPaths } from "./paths.ts";
import type { Report, ReportFault, Verdict } from "./report.ts";
import { listReportMarkers } from "./report-markers.ts";
import { verifyLinks, warnOfDeparture } from "./rooms/links.ts";
import { hasOwnLocks, verifyLockedLinks } from "./rooms/locked-links.ts";
import { verifyRequirement } from "./verify-requirement.ts";

export interface CheckOptions {
  /** Constraints written in code, beside the scene's own. */
  readonly constraints?: readonly CustomConstraint[];
  /** Requirements written in code, beside the scene's own. */
  readonly requirements?: readonly CustomRequirement[];
  /**
   * Build the navmesh even if no requirement or path needs it. Surfaces and graphs never have one.
   * @default false
   */
  readonly navmesh?: boolean;
  /** Such as `secondThread` of `levelwave/node`. It helps with the navmesh of a large level, and changes no result. */
  readonly thread?: StartThread;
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
  return verifyLevel(compiledScene, levelOf(kit, scene), options);
}

function tagsNamed(scene: CompiledScene, { requirements = [] }: CheckOptions): string[] {
  return [...scene.requirements.flatMap(tagsOfRequirement), ...requirements.flatMap(({ tags = [] }) => tags)];
}

async function queryIfNeeded(
  scene: CompiledScene,
  level: Level,
  options: CheckOptions,
  counts: Report["counts"],
  ahead: TilesAhead | undefined,
): Promise<LevelQuery | undefined> {
  const custom = options.requirements ?? [];
  if (custom.length > 0) expectTopology(scene, ["box", "hex"], "Requirements", "They need a navmesh.");
  const joined = scene.clauses.flatMap(({ joinedFloors }) => joinedFloors ?? []);
  const isAsked =
    options.navmesh ||
    scene.requirements.length + custom.length > 0 ||
    (joined.length > 0 && isSmallEnoughToVerify(level));
  if (level.topology || !(isAsked || hasPaths(counts))) return undefined;

  const tags = new Set(tagsNamed(scene, options));
  const { variants } = toVariants(scene.compiled, scene.grid, level.placements);
  const isLandmark = scene.compiled.variants.map(
    ({ module, offset }, variant) =>
      (module.tags.some((tag) => tags.has(tag)) && offset.every((at) => at === 0)) ||
      joined.some(({ isSelection, floorsOf }) => isSelection && floorsOf(variant).length > 0),
  );
  const cells = cellsWithVariant(variants, (variant) => isLandmark[variant]);
  return queryOf(
    level,
    cells.map((cell) => scene.grid.cellAt(cell)),
    ahead,
  );
}

/** It is given nothing by the layout or the solver, so a mistake of theirs cannot pass as success. */
export async function verifyLevel(
  scene: CompiledScene,
  level: Level,
  options: CheckOptions,
): Promise<Checked> {
  const ahead = options.thread && new TilesAhead(options.thread);
  try {
    return await measureLevel(scene, level, options, ahead);
  } finally {
    ahead?.stop();
  }
}

async function measureLevel(
  scene: CompiledScene,
  level: Level,
  options: CheckOptions,
  ahead: TilesAhead | undefined,
): Promise<Checked> {
  const { placements } = level;
  const graph = graphToVerify(level);
  const counts = countLandmarks(level);
  const query = await queryIfNeeded(
    scene,
    level,
    graph ? { ...options, navmesh: true } : options,
    counts,
    ahead,
  );
  const navmesh = query?.navmesh;
  const requirements: Verdict[] = [];
  const isGraphAsked = hasOwnGraph({ ...scene.settings, roomGraph: graph });
  const debris = findDebris(scene, level);
  const faults: ReportFault[] = [
    ...debris.faults,
    ...findFaults(scene, placements),
    ...findPassFaults(scene, placements),
    ...findMarkerFaults(scene, level),
  ];
  if (query) {
    if (graph && isGraphAsked) requirements.push(await verifyLinks(graph, query));
    if (graph && hasOwnLocks(graph) && !scene.requirements.some(({ kind }) => kind.type === "locks"))
      requirements.push(verifyLockedLinks(graph, query));
    for (const requirement of scene.requirements)
      requirements.push(await verifyRequirement(requirement, query, scene.requirements));
    for (const requirement of options.requirements ?? [])
      requirements.push(await verifyCustomRequirement(requirement, query));
    // A constraint that is broken already would be reported twice.
    const holding = scene.clauses.filter(
      ({ description }) => !faults.some(({ message }) => message.includes(description)),
    );
    faults.push(...holding.flatMap((clause) => findCutOffFloors(clause, query)));
  }
  const paths = query && hasPaths(counts) ? findPaths(query) : [];
  const unverified = query || level.topology ? [] : scene.clauses.filter(({ joinedFloors }) => joinedFloors);
  const mode = findGameMode(scene.settings.requirements);
  const report: Report = {
    ok: faults.length === 0 && requirements.every(({ ok }) => ok),
    warnings: [
      ...debris.warnings,
      ...warnOfBrokenPaths(paths),
      ...scene.clauses.flatMap(({ warning }) => (warning ? { message: warning, cells: [] } : [])),
      ...(query && graph && !isGraphAsked ? await warnOfDeparture(graph, query) : []),
      ...unverified.map(warnOfUnverifiedFloors),
      ...(navmesh?.warnings ?? []).map((message) => ({ message, cells: [] })),
    ],
    faults,
    fallbackCells: placements.filter(({ fallback }) => fallback).map(({ cell }) => cell),
    counts,
    paths,
    requirements,
    ...(query && mode?.type === "bomb" && { measures: measureBombMap(query, mode.speed) }),
    rooms: listRooms(level),
    markers: listReportMarkers(level, tagsNamed(scene, options), query),
  };
  return { level, report, navmesh };
}
