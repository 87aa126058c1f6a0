import { fileURLToPath } from "node:url";
import { loadScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";

const opened = new Map();

export function bundled(name) {
  const path = fileURLToPath(new URL(`../../scenes/${name}.json`, import.meta.url));
  if (!opened.has(name)) opened.set(name, loadScene(diskFiles, path));
  return opened.get(name);
}

/** The cells of the modules with this tag. */
export function cellsTagged({ kit, placements }, tag) {
  const names = kit.modules.filter(({ tags }) => tags.includes(tag)).map(({ name }) => name);
  return placements.filter(({ module }) => names.includes(module)).map(({ cell }) => cell);
}

/** What is wrong with a result, in words: nothing, for a level that holds without fallback. */
export function complaintsOf({ failure, report }) {
  if (failure) return [failure.message];
  return [
    ...report.faults.map(({ message }) => message),
    ...report.requirements.filter(({ ok }) => !ok).map(({ name, measured }) => `${name}: ${measured}`),
    ...report.fallbackCells.map((cell) => `fallback at ${cell}`),
  ];
}
