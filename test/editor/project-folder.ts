import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { join } from "pathe";
import { onTestFinished } from "vitest";
import { generate, loadKit, writeScene } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";

const classic = fileURLToPath(new URL("../../assets/classic", import.meta.url));

export const classicKit = await loadKit(diskFiles, classic);

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "levelwave-project-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A folder with the classic kit in kit/, and a small generated level in level.json. */
export async function projectFolder(settings = {}) {
  const folder = temporaryFolder();
  cpSync(classic, join(folder, "kit"), { recursive: true });
  const wanted = {
    kit: "kit/kit.json",
    size: [8, 1, 8],
    seed: 3,
    requirements: ["competitive"],
    ...settings,
  };
  const { level } = await generate(classicKit, wanted);
  const scene = { ...wanted, placements: level.placements };
  const [file, kitFile] = [join(folder, "level.json"), join(folder, "kit/kit.json")];
  writeFileSync(file, writeScene(scene));
  return { folder, file, kitFile, scene };
}

export function editJson(file, change) {
  const value = JSON.parse(readFileSync(file, "utf8"));
  change(value);
  writeFileSync(file, JSON.stringify(value));
}

export function cellsOf({ placements }, name) {
  return placements.filter(({ module }) => module === name).map(({ cell }) => cell);
}

export function placementIn({ placements }, cell) {
  return placements.find((placement) => String(placement.cell) === String(cell));
}
