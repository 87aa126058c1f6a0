import { type KitDocument, statesRoles } from "../document.ts";

/** Whether the kind of kit is left to be guessed. In version 1, whose files keep their meaning, each model is a module. */
export function isKindGuessed(document: KitDocument): boolean {
  const { kind, version, modules = [] } = document;
  const addsOnlyAir = modules.length > 0 && modules.every(({ empty }) => empty);
  return (
    kind === undefined && leavesKindOpen(document) && (version !== 1 || statesRoles(document) || addsOnlyAir)
  );
}

/** A kit file that picks its modules, or speaks of their sockets or frame, takes each model for a module. */
export function leavesKindOpen(document: KitDocument): boolean {
  const { meshes, unlisted, modules = [], layout, matching, pivot } = document;
  const { sockets, overrides, exclude, borders, buildings } = document;
  const isSettled =
    buildings || layout || matching?.method || pivot || sockets || overrides || exclude || borders;
  const shapesModules = modules.some(
    (entry) => entry.mesh || entry.sockets || entry.edges || entry.cellSockets || entry.cells || entry.pivot,
  );
  return meshes !== undefined && unlisted !== "skip" && !isSettled && !shapesModules;
}
