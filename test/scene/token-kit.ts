import { loadKit } from "../../src/index.ts";
import { memoryFiles } from "../../src/io/files/memory-files.ts";

/** A kit without meshes in which everything fits everything. A module is a name, or its entry. */
export function tokenKit(modules, settings = {}) {
  const entries = modules.map((module) => ({
    ...(typeof module === "string" ? { name: module } : module),
    empty: true,
  }));
  const text = JSON.stringify({ cellSize: [1, 1, 1], modules: entries, ...settings });
  return loadKit(memoryFiles(new Map([["kit.json", text]])), "kit.json");
}

export const place = (module, cell, rest = {}) => ({ cell, module, turns: 0, mirrored: false, ...rest });

export const modulesOf = ({ placements }) => placements.map(({ module }) => module);

export const messagesOf = ({ report }) => report.faults.map(({ message }) => message);
