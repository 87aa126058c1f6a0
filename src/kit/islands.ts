import { groupBy } from "../util/grouping.ts";
import { type Kit, type Module, sideSocketsOf } from "./kit.ts";

/** Sorts modules into groups whose sides never meet those of another group, the largest first. */
export function findIslands({ sockets }: Kit, modules: readonly Module[]): Module[][] {
  const sides = modules.flatMap((module) => sideSocketsOf(module).map((socket) => ({ module, socket })));
  const showing = groupBy(sides, ({ socket }) => socket);
  const seen = new Set<Module>();
  const islands: Module[][] = [];
  for (const start of modules) {
    if (seen.has(start)) continue;
    // A set's loop visits what is added to it.
    const island = new Set([start]);
    for (const module of island) {
      seen.add(module);
      for (const partner of sideSocketsOf(module).flatMap((socket) => [
        ...(sockets.get(socket)?.fits ?? []),
      ])) {
        for (const side of showing.get(partner) ?? []) if (!seen.has(side.module)) island.add(side.module);
        showing.delete(partner);
      }
    }
    islands.push([...island]);
  }
  return islands.sort((a, b) => b.length - a.length);
}
