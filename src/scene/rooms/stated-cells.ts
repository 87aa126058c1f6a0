import { withErrorContextSync } from "../../errors/context.ts";
import { InputError } from "../../errors/input-error.ts";
import { hasDoorway } from "../../navigation/floor-shapes.ts";
import { deriveWalkability } from "../../navigation/walkability.ts";
import { type RelatedCells, relateCells } from "../../solver/propagators/relate.ts";
import { Relation } from "../../solver/propagators/relation.ts";
import { restrictCells } from "../../solver/propagators/restrict.ts";
import type { Grid } from "../../topology/grid.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { resolveCell } from "../area.ts";
import type { Clause } from "../clause.ts";
import type { ConstraintContext } from "../context.ts";
import type { PlanDrawing } from "./plan-drawing.ts";

/** What a scene's floor plan says of one cell. */
export interface StatedCell {
  readonly use: "open" | "solid" | "door";
  readonly room?: string;
  readonly marker?: string;
}

const USES: Readonly<Record<string, StatedCell["use"]>> = { ".": "open", "#": "solid", "+": "door" };
const UNSTATED = [" ", "?"];
/** The faces towards +x and +z, so that each edge is met once. */
const FORWARD_SIDES = [0, 4];

/** The cells that the drawings state, by their numbers. A later drawing overrides an earlier one. */
export function readStatedCells(drawings: readonly PlanDrawing[], grid: Grid): Map<number, StatedCell> {
  const stated = new Map<number, StatedCell>();
  for (const [index, { at, rows, legend = {} }] of drawings.entries()) {
    const corner = resolveCell(at ?? [0, 0, 0], grid.size);
    for (const [z, row] of rows.entries()) {
      withErrorContextSync(`floorPlan[${index}].rows[${z}]`, () => {
        for (const [x, character] of [...row].entries()) {
          if (UNSTATED.includes(character)) continue;
          const { storey = 0, ...meaning } = readCharacter(character, legend);
          const cell: Vec3 = [corner[0] + x, corner[1] + storey, corner[2] + z];
          if (!grid.contains(cell) || grid.masked?.[grid.indexOf(cell)])
            throw new InputError(
              `Cell ${formatCell(cell)} lies outside the level of ${grid.size.join("×")} cells.`,
            );
          stated.set(grid.indexOf(cell), meaning);
        }
      });
    }
  }
  return stated;
}

function readCharacter(
  character: string,
  legend: NonNullable<PlanDrawing["legend"]>,
): StatedCell & { storey?: number } {
  if (Object.hasOwn(legend, character)) return { use: "open", ...legend[character] };
  if (/\d/.test(character)) return { use: "open", storey: Number(character) };
  if (Object.hasOwn(USES, character)) return { use: USES[character] };
  throw new InputError(
    `${JSON.stringify(character)} means nothing. Use ".", "#", "+", "?" or a digit, or add it to the "legend".`,
  );
}

/** A clause for each kind of stated cell. Open cells that lie side by side are joined, unless they are of two rooms. */
export async function statedClauses(
  stated: ReadonlyMap<number, StatedCell>,
  { compiled, grid }: ConstraintContext,
): Promise<Clause[]> {
  if (stated.size === 0) return [];
  const { floors, joins } = await deriveWalkability(compiled);
  const cellsOf = (use: StatedCell["use"]): number[] =>
    [...stated.keys()].filter((cell) => stated.get(cell)?.use === use);
  const pairs = FORWARD_SIDES.flatMap((face): RelatedCells[] => {
    const relation = new Relation(
      floors.length,
      (a, b) =>
        floors[a].length > 0 &&
        floors[b].length > 0 &&
        compiled.rules.allows(a, face, b) &&
        joins(floors[a][0], face, 0, floors[b][0]),
    );
    return [...stated].flatMap(([first, here]) => {
      const second = grid.neighbour(first, face);
      return second > first && areJoined(here, stated.get(second)) ? { first, second, relation } : [];
    });
  });
  const clauses = [
    {
      description: "the floor plan's open cells have a floor, and are joined",
      cells: [...cellsOf("open"), ...cellsOf("door")],
      test: (variant: number) => floors[variant].length > 0,
      more: [relateCells(pairs)],
    },
    {
      description: "the floor plan's solid cells have no floor",
      cells: cellsOf("solid"),
      test: (variant: number) => floors[variant].length === 0,
    },
    {
      description: "the floor plan's doors have a doorway",
      cells: cellsOf("door"),
      test: (variant: number) => floors[variant].length > 0 && hasDoorway(floors[variant][0], compiled.kit),
    },
  ];
  return clauses
    .filter(({ cells }) => cells.length > 0)
    .map(({ description, cells, test, more = [] }) => ({
      description,
      constraints: [restrictCells(cells, test), ...more],
    }));
}

export function areJoined(here: StatedCell, there: StatedCell | undefined): boolean {
  if (!there || here.use === "solid" || there.use === "solid") return false;
  return here.room === undefined || there.room === undefined || here.room === there.room;
}
