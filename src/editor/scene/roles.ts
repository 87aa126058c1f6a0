import type { Kit, Role } from "../../index.ts";
import type { KitDocument } from "../../tools/index.ts";

/** A role in a designer's words, and what it is for. */
export const ROLE_WORDS: Readonly<Record<Role, readonly [name: string, use: string]>> = {
  tile: ["Tile", "Fills a cell as it is"],
  floor: ["Floor", "Lies under rooms and corridors"],
  wall: ["Wall", "Stands between cells"],
  window: ["Window", "A wall with a hole above the floor"],
  doorway: ["Doorway", "Where a way enters a room"],
  door: ["Door", "A leaf that swings in a doorway"],
  post: ["Post", "Closes the corners and ends of walls"],
  stairs: ["Stairs", "Climbs one storey"],
  ceiling: ["Ceiling", "Covers rooms"],
  roof: ["Roof", "Covers the houses of a town"],
  railing: ["Railing", "Guards a stairwell"],
  room: ["Whole room", "A room of at least 3 by 3 cells"],
  prop: ["Prop", "Furniture and scenery"],
  "wall-prop": ["Wall prop", "Hangs on a wall"],
  none: ["Unused", "Is in no level"],
};

const ROLES_BESIDE_TILES: readonly Role[] = ["tile", "prop", "none"];

/** The roles that this kind of kit has a use for, each with the names of its models. */
export function groupByRole({ analysis, parts }: Kit): Map<Role, string[]> {
  const all = Object.keys(ROLE_WORDS) as Role[];
  const roles = parts ? all.filter((role) => role !== "tile") : ROLES_BESIDE_TILES;
  const groups = new Map(roles.map((role): [Role, string[]] => [role, []]));
  for (const [model, role] of Object.entries(analysis?.inventory?.roles ?? {}))
    groups.set(role, [...(groups.get(role) ?? []), model]);
  return groups;
}

export function roleOf({ analysis }: Kit, model: string): Role | undefined {
  return analysis?.inventory?.roles[model];
}

/** States a model's role, and the kit's kind, which would otherwise be guessed anew from the roles. */
export function withRole(document: KitDocument, kit: Kit, model: string, role: Role): KitDocument {
  // An entry among the modules would win over the role.
  const modules = document.modules?.filter(({ name, skip }) => name !== model || (role === "tile" && !skip));
  return {
    ...document,
    kind: kit.analysis?.inventory?.kind,
    roles: { ...document.roles, [model]: role },
    modules: modules?.length ? modules : undefined,
  };
}

/** The models whose roles differ between two builds of a kit. */
export function changedRoles(before: Kit, after: Kit): string[] {
  const models = Object.keys(before.analysis?.inventory?.roles ?? {});
  return models.filter((model) => roleOf(before, model) !== roleOf(after, model));
}
