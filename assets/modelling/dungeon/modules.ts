import type { Mesh } from "../../../src/index.ts";
import type { ModuleDesign } from "../design.ts";
import { hideSeams } from "../seams.ts";
import { meshOf, type Solid } from "../solids.ts";
import { chamber } from "./chamber.ts";
import { isHanded, type Plan } from "./plan.ts";
import { GROUND, sideLabels } from "./sockets.ts";
import { HALF } from "./style.ts";
import { raised } from "./upper.ts";

/** A module before it is built for a storey. */
export interface Piece extends Pick<ModuleDesign, "name" | "tags" | "weight" | "sockets"> {
  readonly plan: Plan;
  /** @default the plan's chamber */
  readonly body?: Solid;
  /** What stands in it. */
  readonly content?: Solid;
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
  const { name, plan, body, content, tags, weight, sockets } = piece;
  return {
    name,
    mesh: seamless(content ? body.add(content) : body),
    tags,
    weight,
    mirror: isHanded(plan) || undefined,
    sockets: { ...sideLabels(plan), "+y": "open", "-y": bottom, ...sockets },
  };
}

function seamless(solid: Solid): Mesh {
  return hideSeams(meshOf(solid), HALF);
}
