import type {
  ConstraintSpec,
  Kit,
  Module,
  Orientation,
  Placement,
  Scene,
  ScenePlacement,
  Vec3,
} from "../../index.ts";
import { compileKit, coveredCells } from "../../tools/index.ts";
import { absoluteCell, isInside, isOneOf, sameCell } from "./cells.ts";

export type Pin = Extract<ConstraintSpec, { type: "pin" }>;

export function moduleNamed(kit: Kit, name: string | undefined): Module | undefined {
  return kit.modules.find((module) => module.name === name);
}

export function cellsOfPlacement(kit: Kit, placement: Placement): Vec3[] {
  return coveredCells(compileKit(kit), placement);
}

/** Returns a test of whether a placement covers any of these cells. */
export function touching(kit: Kit, cells: readonly Vec3[]): (placement: Placement) => boolean {
  const isChosen = isOneOf(cells);
  const large = new Set(kit.modules.filter(({ otherCells }) => otherCells).map(({ name }) => name));
  return (placement) =>
    large.has(placement.module) ? cellsOfPlacement(kit, placement).some(isChosen) : isChosen(placement.cell);
}

export function placementAt(kit: Kit, { placements }: Scene, cell: Vec3): ScenePlacement | undefined {
  const here = placements.filter(touching(kit, [cell]));
  // The cell's own module is preferred to what a pass has added to it.
  return here.find(({ pass }) => !pass) ?? here[0];
}

export function pinsOf({ constraints = [], size }: Scene): Pin[] {
  return constraints.flatMap((spec) =>
    spec.type === "pin" ? { ...spec, cell: absoluteCell(spec.cell, size) } : [],
  );
}

export function pinAt(scene: Scene, cell: Vec3): Pin | undefined {
  return pinsOf(scene).find((pin) => sameCell(pin.cell, cell));
}

export function unpin<Edited extends Scene>(scene: Edited, cells: readonly Vec3[]): Edited {
  const isChosen = isOneOf(cells);
  const kept = scene.constraints?.filter(
    (spec) => spec.type !== "pin" || !isChosen(absoluteCell(spec.cell, scene.size)),
  );
  if (kept?.length === scene.constraints?.length) return scene;
  return { ...scene, constraints: kept?.length ? kept : undefined };
}

/** Without an orientation, the solver chooses one. */
export function pin<Edited extends Scene>(
  scene: Edited,
  { cell, module, turns, mirrored }: Pick<Placement, "cell" | "module"> & Partial<Orientation>,
): Edited {
  const spec: Pin = {
    type: "pin",
    cell,
    module,
    ...(turns !== undefined && { turns }),
    ...(mirrored && { mirrored }),
  };
  return { ...scene, constraints: [...(unpin(scene, [cell]).constraints ?? []), spec] };
}

/** Removes the placements that cover these cells, and their pins. */
export function erase<Edited extends Scene>(kit: Kit, scene: Edited, cells: readonly Vec3[]): Edited {
  const isTouched = touching(kit, cells);
  const gone = scene.placements.filter(isTouched);
  const unpinned = unpin(scene, [...cells, ...gone.map(({ cell }) => cell)]);
  return gone.length === 0
    ? unpinned
    : { ...unpinned, placements: scene.placements.filter((each) => !isTouched(each)) };
}

/** Adds a placement and erases those that it overlaps. If it would not lie inside the level, nothing changes. */
export function place<Edited extends Scene>(kit: Kit, scene: Edited, placement: ScenePlacement): Edited {
  const cells = cellsOfPlacement(kit, placement);
  if (!cells.every((cell) => isInside(cell, scene.size))) return scene;
  if (placement.pass) {
    const others = scene.placements.filter(
      ({ cell, pass }) => pass !== placement.pass || !sameCell(cell, placement.cell),
    );
    return { ...scene, placements: [...others, placement] };
  }
  const cleared = erase(kit, scene, cells);
  // Where the old one stood in the list, so that the saved file changes by one line.
  const index = scene.placements.findIndex(touching(kit, cells));
  const labelled = withLabelsOf(scene.placements.filter(touching(kit, cells)), placement);
  return { ...cleared, placements: cleared.placements.toSpliced(index < 0 ? Infinity : index, 0, labelled) };
}

/** Rooms, markers and paint belong to the place and not to its module, so a new module takes them over. */
function withLabelsOf(replaced: readonly ScenePlacement[], placement: ScenePlacement): ScenePlacement {
  const inRooms = replaced.filter(({ cell, room }) => room !== undefined && cell[1] === placement.cell[1]);
  const { room, look } = inRooms.find(({ cell }) => sameCell(cell, placement.cell)) ?? inRooms[0] ?? {};
  const markers = replaced.flatMap(({ cell, markers = [] }) =>
    sameCell(cell, placement.cell) ? markers : markers.map((marker) => ({ cell, ...marker })),
  );
  return {
    ...placement,
    ...(replaced.some(({ painted, pass }) => painted && !pass) && { painted: true }),
    ...(look && { look }),
    ...(room !== undefined && { room }),
    ...(markers.length > 0 && { markers }),
  };
}

export function reorient<Edited extends Scene>(
  kit: Kit,
  scene: Edited,
  cell: Vec3,
  how: ReorientAction,
): Edited {
  const before = placementAt(kit, scene, cell);
  const module = moduleNamed(kit, before?.module);
  if (!before || !module) return scene;
  const after = { ...before, ...nextOrientation(module, before, how), ...(!before.pass && { placed: true }) };
  const placed = place(kit, scene, after);
  return placed !== scene && pinAt(scene, before.cell) ? pin(placed, after) : placed;
}

export type ReorientAction = "turn" | "mirror";

/** The next orientation that the module allows, or `now` if there is none. */
export function nextOrientation(
  { orientations }: Module,
  now: Orientation,
  how: ReorientAction,
): Orientation {
  const choices = orientations.filter(({ mirrored }) => (mirrored === now.mirrored) === (how === "turn"));
  const minTurns = how === "turn" ? now.turns + 1 : now.turns;
  const { turns, mirrored } = choices.find((choice) => choice.turns >= minTurns) ?? choices[0] ?? now;
  return { turns, mirrored };
}

export function setLocked<Edited extends Scene>(
  kit: Kit,
  scene: Edited,
  cells: readonly Vec3[],
  locked: boolean,
): Edited {
  const isTouched = touching(kit, cells);
  const changes = (placement: ScenePlacement): boolean =>
    Boolean(placement.locked) !== locked && isTouched(placement);
  if (!scene.placements.some(changes)) return scene;
  const placements = scene.placements.map((each) =>
    changes(each) ? { ...each, locked: locked || undefined } : each,
  );
  return { ...scene, placements };
}

/** The placements whose module the kit does not have. */
export function unknownPlacements(kit: Kit, { placements }: Scene): ScenePlacement[] {
  const names = new Set(kit.modules.map(({ name }) => name));
  return placements.filter(({ module }) => !names.has(module));
}

export function countPainted({ placements }: Scene): number {
  return placements.reduce((count, { painted }) => count + Number(Boolean(painted)), 0);
}

/** The same level, with nothing in it marked as painted. */
export function withoutPaint<Edited extends Scene>(scene: Edited): Edited {
  return {
    ...scene,
    placements: scene.placements.map((each) => (each.painted ? { ...each, painted: undefined } : each)),
  };
}
