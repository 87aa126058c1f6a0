import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { Kit, Module } from "../../kit/kit.ts";
import { OPEN_SOCKET } from "../../kit/sockets/derive.ts";
import { FLAT_SOCKET } from "../../kit/sockets/read-faces.ts";
import type { Pass } from "./settings.ts";

/** What a pass puts in the cells that it leaves as they are. It never shows in a level. */
export const NOTHING = "(nothing)";

/** The kits made so far, so that each is compiled only once. */
const cache = new WeakMap<Kit, Map<string, Kit>>();

/** The kit as one pass sees it: its own modules are the ones to place, and all others belong to other passes. */
export function kitForPass(kit: Kit, { name, empty = 1 }: Pass): Kit {
  const passes = kit.modules.flatMap(({ pass }) => pass ?? []);
  if (!passes.includes(name))
    throw new InputError(
      `No module of the kit has the pass ${JSON.stringify(name)}.${didYouMean(name, passes)}`,
    );
  const kits = cache.get(kit) ?? new Map<string, Kit>();
  const key = `${empty} ${name}`;
  const own = kits.get(key) ?? buildPassKit(kit, name, empty);
  cache.set(kit, kits.set(key, own));
  return own;
}

function buildPassKit(kit: Kit, name: string, weight: number): Kit {
  const { faces, orientations } = cellShapeOf(kit);
  const sockets = new Map(kit.sockets);
  sockets.set(NOTHING, { fits: new Set([NOTHING]), mirrored: NOTHING, turned: NOTHING });
  // An empty cell may lie against any face that no geometry crosses.
  for (const blank of [OPEN_SOCKET, FLAT_SOCKET]) {
    for (const [from, to] of [
      [blank, NOTHING],
      [NOTHING, blank],
    ]) {
      const socket = sockets.get(from);
      if (socket) sockets.set(from, { ...socket, fits: new Set([...socket.fits, to]) });
    }
  }
  const nothing: Module = {
    name: NOTHING,
    tags: [],
    weight,
    sockets: Object.fromEntries(faces.map((face) => [face, NOTHING])) as Module["sockets"],
    orientations: orientations.slice(0, 1),
    symmetries: orientations,
    mesh: [],
  };
  const modules = kit.modules.map((module) => ({
    ...module,
    pass: module.pass === name ? undefined : "other",
  }));
  return { ...kit, modules: [nothing, ...modules], sockets, borders: {}, solver: undefined };
}
