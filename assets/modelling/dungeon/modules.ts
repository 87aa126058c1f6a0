import type { ChildDesign, ModuleDesign } from "../design.ts";
import { hideSeams } from "../seams.ts";
import { meshOf, type Solid, union } from "../solids.ts";
import { chamber } from "./chamber.ts";
import { isHanded, type Plan } from "./plan.ts";
import { GROUND, sideLabels } from "./sockets.ts";
import { HALF } from "./style.ts";
import { raised } from "./upper.ts";

/** Something in a module that a game can find by its name, and swap for its own. */
export type Item = readonly [name: string, solid: Solid];

/** A module before it is built for a storey. */
export interface Piece extends Pick<ModuleDesign, "name" | "tags" | "weight" | "sockets"> {
  readonly plan: Plan;
  /** @default the plan's chamber */
  readonly body?: Solid;
  /** What is built into it. */
  readonly content?: Solid;
  /** What stands in it. */
  readonly items?: readonly Item[];
}

export function onGround(piece: Piece): ModuleDesign {
  const { plan, body = chamber(plan) } = piece;
  return moduleOf({ ...piece, body }, GROUND);
}

export function upstairs(piece: Piece): ModuleDesign {
  const { name, plan, body = chamber(plan) } = piece;
  return moduleOf({ ...piece, name: `upper-${name}`, body: raised(body, plan) }, "slab");
}

/** `bottom` is the socket that it stands with. */
export function moduleOf(piece: Piece & { readonly body: Solid }, bottom: string): ModuleDesign {
  const { name, plan, body, content, items = [], tags, weight, sockets } = piece;
  const solids = items.map(([, solid]) => solid);
  const added = solids.length > 0 ? union(...solids) : content;
  return {
    name,
    mesh: hideSeams(meshOf(added ? body.add(added) : body, [], solids), HALF),
    children: items.map(toChild),
    tags,
    weight,
    mirror: isHanded(plan) || undefined,
    sockets: { ...sideLabels(plan), "+y": "open", "-y": bottom, ...sockets },
  };
}

/** Its origin is the middle of its base, and it faces away from the nearest wall. */
function toChild([name, solid]: Item): ChildDesign {
  const { min, max } = solid.boundingBox();
  const round = (metres: number): number => Math.round(metres * 100) / 100 + 0;
  const [x, z] = [0, 2].map((axis) => round((min[axis] + max[axis]) / 2));
  const turns = Math.abs(x) > Math.abs(z) ? (x < 0 ? 1 : 3) : z > 0 ? 2 : 0;
  return { name, origin: [x, round(min[1]), z], turns };
}
