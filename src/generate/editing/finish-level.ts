import { furnish } from "../../furnishing/furnish.ts";
import { FURNISHING } from "../../kit/props/prop.ts";
import type { EditablePlan } from "../../layout/editing/editable-plan.ts";
import { toFloorPlan } from "../../layout/editing/tidy-plan.ts";
import { labelPlacement } from "../../layout/label-level.ts";
import { listMarkers } from "../../level/markers.ts";
import { type Level, levelOf } from "../../level/placements.ts";
import type { ScenePlacement } from "../../scene/scene.ts";
import { withoutUndefined } from "../../util/objects.ts";
import type { Checked } from "../../verify/check.ts";
import { addProps } from "../add-props.ts";
import { type Failure, isFailure } from "../generated.ts";
import type { Run } from "../run.ts";
import type { OpenLevel } from "./open-level.ts";
import type { Rebuilt } from "./rebuild.ts";

/**
 * The level with the rebuilt cells in it, and with new props where a module has changed and in `area`.
 * Whatever has not changed is the same placement as before.
 */
export async function finishLevel(
  open: OpenLevel,
  plan: EditablePlan,
  rebuilt: Rebuilt,
  { seed, area }: { readonly seed: number; readonly area?: ReadonlySet<number> },
  run: Run,
): Promise<Level | Failure> {
  const { scene } = open.context;
  const { grid, compiled } = scene;
  const changed = new Set(
    [...rebuilt.window].filter((cell) => rebuilt.variants[cell] !== open.variants[cell]),
  );
  const renewed = new Set([...changed, ...(area ?? [])]);
  const props = open.scene.placements.filter(({ cell, pass, locked, painted }) => {
    if (pass === undefined || !grid.contains(cell)) return false;
    return locked || !renewed.has(grid.indexOf(cell)) || (painted && plan.isLevel(grid.indexOf(cell)));
  });
  const withKept = { ...scene, kept: { ...scene.kept, props, area: renewed } };
  const bare = levelOf(compiled.kit, {
    ...open.scene,
    placements: listPlacements(open, plan, rebuilt, changed),
  });
  const level = await addProps(withKept, bare, seed, run);
  return isFailure(level) ? level : furnish(withKept, level, seed);
}

/**
 * Props that were placed for a room's old walls and doorways may block its new ones. If something blocks a way in a
 * furnished level, this gives the cells of every room that the edit has touched.
 */
export function findRoomsToRefurnish(
  plan: EditablePlan,
  { level, report }: Checked,
): Set<number> | undefined {
  const isBlocked = report.requirements.some(({ ok, obstacles = [] }) => !ok && obstacles.length > 0);
  if (!isBlocked || !level.placements.some(({ pass }) => pass === FURNISHING)) return undefined;
  const touched = [...plan.changed].flatMap((column) =>
    [...Array(plan.space.storeys).keys()].map((y) => plan.cellIn(column, y)),
  );
  const rooms = new Set(touched.flatMap((cell) => plan.roomOf(cell) ?? []));
  return new Set([...touched, ...[...rooms].flatMap((id) => plan.cellsOfRoom(id))]);
}

function listPlacements(
  { scene, context }: OpenLevel,
  plan: EditablePlan,
  { window, variants }: Rebuilt,
  changed: ReadonlySet<number>,
): ScenePlacement[] {
  const { grid, compiled } = context.scene;
  const floorPlan = toFloorPlan(plan);
  const old = new Map<number, ScenePlacement>();
  const placements: ScenePlacement[] = [];
  for (const placement of scene.placements) {
    if (placement.pass !== undefined || !grid.contains(placement.cell)) continue;
    const cell = grid.indexOf(placement.cell);
    if (window.has(cell)) old.set(cell, placement);
    else placements.push(placement);
  }
  const labelsOf = (placement: ScenePlacement): string => {
    const markers = listMarkers(
      { kit: compiled.kit, size: grid.size, placements: [placement] },
      context.reservedTags,
    );
    return JSON.stringify([placement.room, markers, Boolean(placement.painted)]);
  };
  for (const cell of window) {
    const before = old.get(cell);
    const isSame = !changed.has(cell);
    if (isSame && !plan.changed.has(plan.columnOf(cell))) {
      if (before) placements.push(before);
      continue;
    }
    const { module, turns, mirrored, part } = compiled.variants[variants[cell]];
    if (part > 0) continue;
    const labelled = labelPlacement(
      { cell: grid.cellAt(cell), module: module.name, turns, mirrored },
      floorPlan,
    );
    const placement = withoutUndefined({
      ...labelled,
      look: plan.cells.has(cell) && before?.room === labelled.room ? before?.look : undefined,
      painted: plan.painted.has(cell) || undefined,
      placed: isSame ? before?.placed : undefined,
    });
    placements.push(before && isSame && labelsOf(before) === labelsOf(placement) ? before : placement);
  }
  return placements.sort((a, b) => grid.indexOf(a.cell) - grid.indexOf(b.cell));
}
