import FlatQueue from "flatqueue";
import { SIDES } from "../../topology/space.ts";
import type { Flight } from "../kit/flights.ts";
import type { EditablePlan } from "./editable-plan.ts";

/** What a way costs besides its columns: for each bend, and for each cell that it starts or ends away from the seam. */
const COST = { bend: 2, distance: 0.7 };
/** The most cells that a way may have for each storey that it climbs, and besides. */
const MAX_LENGTH = { perStorey: 6, base: 4 };

/** A way from one floor to another: new stairs and landings, between two cells that are there already. */
export interface WayUp {
  readonly foot: number;
  readonly steps: readonly { readonly cell: number; readonly use: "floor" | "stairs" }[];
  readonly head: number;
}

export interface WayUpRequest {
  /** The two cells that should be connected, the lower first. */
  readonly seam: readonly [number, number];
  readonly feet: Iterable<number>;
  readonly heads: ReadonlySet<number>;
  /** What it costs to build in a column. */
  readonly costOf: (column: number) => number;
  /** Whether a flight may start from the top step of another, without a landing. */
  readonly mayChain: boolean;
}

interface WayUpNode extends WayUp {
  readonly face: number;
  readonly cost: number;
  /** Its `head` is not a floor, but the air over its last step, from which the next flight goes straight on. */
  readonly isChained?: boolean;
}

/** The ways up from one floor to another, the cheapest first. */
export function* listWaysUp(plan: EditablePlan, request: WayUpRequest): Generator<WayUp> {
  const { space } = plan;
  const { seam, heads, costOf, mayChain } = request;
  const top = space.y(seam[1]);
  const maxLength = MAX_LENGTH.base + MAX_LENGTH.perStorey * (top - space.y(seam[0]));
  const queue = new FlatQueue<WayUpNode>();
  for (const foot of request.feet) {
    const cost = COST.distance * space.distance(foot, seam[0]);
    queue.push({ foot, steps: [], head: foot, face: -1, cost }, cost);
  }

  const extend = (node: WayUpNode, added: WayUp["steps"], head: number, isChained = false): void => {
    const cells = added.map(({ cell }) => cell);
    const steps = [...node.steps, ...added];
    if (head < 0 || cells.includes(-1) || space.y(head) > top || steps.length > maxLength) return;
    const columns = [node.foot, ...steps.map(({ cell }) => cell), ...(isChained ? [] : [head])];
    if (new Set(columns.map((cell) => plan.columnOf(cell))).size < columns.length) return;
    if (!added.every(({ cell, use }) => canHold(plan, cell, use))) return;
    const face = space.faceTo(isChained ? node.head : (cells.at(-1) ?? node.head), head);
    const first = space.faceTo(node.head, added.find(({ use }) => use === "stairs")?.cell ?? head);
    const cost =
      node.cost +
      cells.reduce((sum, cell) => sum + costOf(plan.columnOf(cell)), 0) +
      (node.face >= 0 && first !== node.face ? COST.bend : 0) +
      (heads.has(head) && !isChained ? COST.distance * space.distance(head, seam[1]) : 0);
    if (cost < Infinity)
      queue.push({ foot: node.foot, steps, head, face: isChained ? first : face, cost, isChained }, cost);
  };

  const expanded = new Set<string>();
  for (let node = queue.pop(); node; node = queue.pop()) {
    const { head, foot, face, isChained } = node;
    if (head !== foot && heads.has(head) && !isChained) {
      yield node;
      continue;
    }
    if (expanded.size === expanded.add(`${head} ${face} ${isChained}`).size) continue;
    const landing = head === foot || isChained ? [] : [{ cell: head, use: "floor" as const }];
    for (const side of isChained ? [] : SIDES) extend(node, landing, space.beside(head, side));
    for (const flight of space.facts.flights) {
      const cells = space.offsetAll(head, flight.steps);
      if (flight.end[1] < 0 || (isChained && space.faceTo(head, cells[0]) !== face)) continue;
      const added = [...landing, ...cells.map((cell) => ({ cell, use: "stairs" as const }))];
      const end = space.offset(head, flight.end);
      extend(node, added, end);
      if (mayChain && end >= 0 && isStraight(flight))
        extend(node, added, plan.cellIn(plan.columnOf(cells[cells.length - 1]), space.y(end)), true);
    }
  }
}

export function canHold({ space }: EditablePlan, cell: number, use: "floor" | "stairs"): boolean {
  return (
    cell >= 0 && (use === "floor" ? space.floorable[cell] === 1 : space.mayHold(cell, space.facts.isStairs))
  );
}

function isStraight({ steps, end }: Flight): boolean {
  return [0, 2].some((axis) => [...steps, end].every((step) => step[axis] === 0));
}
