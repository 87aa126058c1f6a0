import { groupBy } from "../../util/grouping.ts";
import type { Kit } from "../kit.ts";
import type { PartSet } from "../parts/part-set.ts";
import type { TerrainStyle } from "../tiles/terrain.ts";
import { type KitKind, ROLES, type Role } from "./roles.ts";

/** What was made of a kit's models, in words for a designer. */
export interface InventoryText {
  /** A sentence that says what kind of kit it is. */
  readonly kind: string;
  /** The models of each role that has any. The unused ones come last. */
  readonly roles: readonly { readonly role: Role; readonly models: readonly string[] }[];
  /** Sentences on what was supplied, bridged and changed. */
  readonly notes: readonly string[];
}

const KINDS: Record<KitKind, string> = {
  parts: "A kit of parts",
  tiles: "A kit of ground tiles",
  blocks: "A kit of blocks that stack",
  modules: "A kit of modules",
};
const BUILDS: Record<PartSet["style"], string> = {
  interior: "rooms",
  town: "streets between houses",
  castle: "a castle",
};

const LANDS: Record<TerrainStyle, string> = {
  country: "a landscape",
  town: "a town",
  circuit: "a circuit",
  trail: "a trail from a start to a goal",
};

/** Undefined for a kit in which each model is simply a module. */
export function describeInventory({ analysis, parts, cell }: Kit): InventoryText | undefined {
  if (!analysis?.inventory) return undefined;
  const { kind, roles, supplied, bridged, isMadeMatt } = analysis.inventory;
  const builds = parts ? BUILDS[parts.style] : analysis.terrain && LANDS[analysis.terrain.style];
  const byRole = groupBy(Object.keys(roles), (name) => roles[name]);
  return {
    kind: `${KINDS[kind]}${cell === "hex" ? " on hexes" : ""}${builds ? `, for ${builds}` : ""}.`,
    roles: ROLES.flatMap((role) => (byRole.has(role) ? { role, models: byRole.get(role) ?? [] } : [])),
    notes: [
      ...(supplied.length > 0 ? [`Supplied as plain shapes: ${supplied.join(", ")}.`] : []),
      ...bridged,
      ...(isMadeMatt
        ? ["Most materials were rough metal, which looks black in plain light. They were made matt."]
        : []),
    ],
  };
}
