import { FURNISHING } from "../../kit/props/prop.ts";
import type { EditablePlan } from "../../layout/editing/editable-plan.ts";
import { listStrokeCells, type Stroke } from "../../layout/editing/stroke.ts";
import type { Level } from "../../level/placements.ts";
import type { ScenePlacement } from "../../scene/scene.ts";
import type { Random } from "../../solver/random.ts";
import { counted } from "../../util/wording.ts";

/** A prop is cover if it is at least this share of the agent's height, and at most this share of a cell wide. */
const COVER_PROP = { height: 0.4, width: 0.4 };

/** The cells of the floor that a stroke passes over. */
export function listStrokeFloors(plan: EditablePlan, stroke: Stroke): number[] {
  return listStrokeCells(stroke)
    .map((cell) => plan.columnAt(cell))
    .flatMap((column) => (column < 0 ? [] : (plan.floorIn(column, stroke.storey) ?? [])));
}

/** Where no module with cover fits, one of the kit's crates or barrels stands in the middle of the cell. */
export function finishCover(level: Level, plan: EditablePlan, stroke: Stroke, random: Random): Level {
  const { kit } = level;
  const { grid, facts } = plan.space;
  const floors = listStrokeFloors(plan, stroke).filter(
    (cell) => plan.isLevel(cell) && plan.changed.has(plan.columnOf(cell)),
  );
  const moduleOf = new Map(kit.modules.map((module) => [module.name, module]));
  const isStanding = ({ cell, module, pass }: ScenePlacement): boolean =>
    pass === FURNISHING &&
    moduleOf.get(module)?.prop?.place !== "hung" &&
    floors.includes(grid.indexOf(cell));
  const placements = level.placements.filter((placement) => !isStanding(placement));
  if (stroke.tool === "uncover") return { ...level, placements };

  const bare = placements.filter(
    ({ cell, module, pass }) =>
      !pass && floors.includes(grid.indexOf(cell)) && !moduleOf.get(module)?.tags.includes("cover"),
  );
  const standing = kit.modules.filter(
    ({ prop, weight }) =>
      prop &&
      weight > 0 &&
      ["corner", "wall", "middle"].includes(prop.place) &&
      prop.size[1] >= COVER_PROP.height * kit.agent.height &&
      Math.max(prop.size[0], prop.size[2]) <= COVER_PROP.width * kit.cellSize[0],
  );
  const heaped = standing.filter(({ prop }) => prop?.place === "corner");
  const crates = heaped.length > 0 ? heaped : standing;
  const added = bare.flatMap((floor): ScenePlacement | [] => {
    const crate = random.pick(crates);
    const { doorSides, joined } = plan.get(grid.indexOf(floor.cell));
    const isPassage = joined.length === 2 && joined[0] + joined[1] === 2 * grid.indexOf(floor.cell);
    if (!crate || doorSides !== 0 || isPassage || !joined.every((cell) => plan.isLevel(cell))) return [];
    const { height } = facts.walkability.floors[facts.compiled.variantOf(floor.module, floor)][0];
    const pose = { turns: 0, mirrored: false, offset: [0, Number(height.toFixed(3)), 0] } as const;
    return { cell: floor.cell, module: crate.name, ...pose, pass: FURNISHING, painted: true };
  });
  const leftOut = bare.length - added.length;
  if (leftOut === floors.length) {
    const why =
      facts.hasTag("cover") || crates.length > 0
        ? "No cover fits there without blocking the way."
        : 'This kit has no module tagged "cover", and no crates.';
    throw plan.refusal(why, floors);
  }
  if (leftOut > 0) plan.notes.add(`No cover fitted in ${counted(leftOut, "cell")}.`);
  return { ...level, placements: [...placements, ...added] };
}
