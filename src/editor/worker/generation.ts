import {
  type ConstraintSpec,
  check,
  type Generated,
  type GenerateOptions,
  generate,
  type Kit,
  levelOf,
  type RoomGraph,
  regenerate,
  type Scene,
  type Vec3,
  withLevel,
} from "../../index.ts";
import {
  countProblems,
  fitPlacements,
  followGraph,
  hasOwnGraph,
  isBox,
  type MarkerChange,
  paint,
  placeMarker,
  repair,
  type Stroke,
  withSize,
} from "../../tools/index.ts";
import { countPainted } from "../scene/edits.ts";
import { landmarksIn, pinLandmark } from "../scene/landmarks.ts";
import { regenerateAround } from "./regenerate-around.ts";

/** What to generate: the whole level, or a change to a part of it. */
export type GenerationRequest =
  | { readonly type: "whole" | "repair" }
  | { readonly type: "area" | "fit"; readonly cells: readonly Vec3[] }
  | {
      readonly type: "around";
      readonly cells: readonly Vec3[];
      readonly extraConstraints: readonly ConstraintSpec[];
    }
  | { readonly type: "paint"; readonly stroke: Stroke }
  | { readonly type: "marker"; readonly change: MarkerChange }
  | { readonly type: "graph"; readonly graph: RoomGraph };

export type GenerationAnswer = Generated & { readonly notes?: readonly string[] };

export async function runGeneration(
  kit: Kit,
  scene: Scene,
  request: GenerationRequest,
  options: GenerateOptions,
): Promise<GenerationAnswer> {
  // An edit names cells, so even a new level that it falls back on must keep the size.
  const sized = withSize(scene, scene.size);
  switch (request.type) {
    case "whole":
      return generate(kit, scene, options);
    case "paint":
      return paint(kit, scene, request.stroke, options);
    case "marker":
      return placeMarker(kit, scene, request.change, options);
    case "graph":
      return followGraph(kit, scene, request.graph, options);
    case "area":
      return regenerateArea(kit, scene, request.cells, options);
    case "repair":
      return repairLevel(kit, sized, options);
    case "fit":
    case "around":
      if (request.type === "fit" && hasFloorPlan(kit, scene))
        return fitPlacements(kit, scene, request.cells, options);
      return regenerateAround(
        kit,
        sized,
        { ...request, allowedProblems: await countProblemsOf(kit, scene) },
        options,
      );
  }
}

function hasFloorPlan(kit: Kit, scene: Scene): boolean {
  const { requirements = [], roomGraph, floorPlan = [] } = scene;
  const isLaidOut =
    roomGraph !== undefined || requirements.length + floorPlan.length + countPainted(scene) > 0;
  return isLaidOut && isBox(levelOf(kit, scene));
}

/** Without pins, since a new one does not hold yet. An error counts as none: the edit may be what mends it. */
async function countProblemsOf(kit: Kit, scene: Scene): Promise<number> {
  const constraints = scene.constraints?.filter(({ type }) => type !== "pin");
  return check(kit, { ...scene, constraints }).then(
    ({ report }) => countProblems(report),
    () => 0,
  );
}

/** It is refused if it would have more problems than the level has now. */
async function regenerateArea(
  kit: Kit,
  scene: Scene,
  cells: readonly Vec3[],
  options: GenerateOptions,
): Promise<GenerationAnswer> {
  const allowed = await countProblemsOf(kit, scene);
  const result = await regenerate(kit, scene, cells, options);
  if (!result.report || countProblems(result.report) <= allowed) return result;
  const unmet = result.report.requirements.flatMap(({ ok, name }) => (ok ? [] : name));
  throw new Error(
    `No other way was found to fill this area that meets: ${unmet.join(", ")}. Try again, or a larger area.`,
  );
}

/**
 * First by small changes. A level that only its requirements have shaped may then be laid out anew round what is wrong,
 * with its spawns and objectives where they are.
 */
async function repairLevel(kit: Kit, scene: Scene, options: GenerateOptions): Promise<GenerationAnswer> {
  const mended = hasFloorPlan(kit, scene) ? await repair(kit, scene, options) : undefined;
  if (mended && (mended.ok || hasOwnGraph(scene) || countPainted(scene) > 0)) return mended;

  const current = mended?.level ? withLevel(scene, mended.level) : scene;
  const { report } = await check(kit, current);
  const problems = report.faults.length > 0 ? report.faults : report.requirements.filter(({ ok }) => !ok);
  const held = new Set(
    current.placements.flatMap(({ cell, placed, locked }) => (placed && !locked ? `${cell}` : [])),
  );
  const withLocks = (placements: Scene["placements"], locked: true | undefined): Scene["placements"] =>
    placements.map((each) => (each.placed && held.has(`${each.cell}`) ? { ...each, locked } : each));
  const landmarks = mended ? landmarksIn(kit, current) : [];
  const request = {
    cells: problems.flatMap(({ cells }) => cells),
    allowedProblems: 0,
    extraConstraints: landmarks.map(pinLandmark),
    staysNear: mended !== undefined,
  };
  const result = await regenerateAround(
    kit,
    { ...current, placements: withLocks(current.placements, true) },
    request,
    options,
  );
  if (!result.level || countProblems(result.report) >= countProblems(report)) {
    if (mended?.level) return mended;
    if (result.failure && !mended) return result;
    throw new Error(
      "No change nearby mends this and keeps your edits. Generate makes a new level round what is pinned or locked.",
    );
  }
  const notes = mended && [
    "Small changes were not enough, so the level round the problem was laid out anew.",
  ];
  return {
    ...result,
    notes,
    level: { ...result.level, placements: withLocks(result.level.placements, undefined) },
  };
}
