import { create } from "zustand";
import { type Scene, withLevel } from "../../index.ts";
import { type HeatMap, isSizePicked, withSizeLeftOpen, writeRunsCsv } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { countPainted } from "../scene/edits.ts";
import { warnOf } from "../state/notices.ts";
import { currentProject } from "../state/project-store.ts";
import { background } from "../worker/clients.ts";
import type { SeedPreview } from "../worker/worker.ts";
import { downloadAndInform } from "./saving.ts";

/** A run of many seeds of one scene, for the Seeds tab. */
interface SeedBatchState {
  /** The project as it was when the batch started. */
  readonly project?: Project;
  readonly results: readonly SeedPreview[];
  /** How many seeds were asked for. */
  readonly total: number;
  readonly running?: AbortController;
  /** The tag whose heat map is laid over the level. */
  readonly heatMapTag?: string;
}

/** Only this many seeds get a picture. The rest count only in the statistics. */
export const GALLERY_SIZE = 60;

export const useSeedBatch = create<SeedBatchState>(() => ({ results: [], total: 0 }));

/** The placements that generating reads: the locked ones, or all of a painted level. */
function listKept(scene: Scene): Scene["placements"] {
  return countPainted(scene) > 0 ? scene.placements : scene.placements.filter(({ locked }) => locked);
}

/** Whether the same seeds would give both projects the same levels. */
export function givesSameLevels(before: Project, project: Project): boolean {
  const settings = ({ scene }: Project): string => {
    // A picked size and a preset's graph are results, which differ from seed to seed.
    const { size } = isSizePicked(scene) ? withSizeLeftOpen(scene) : scene;
    const placements = listKept(scene);
    return JSON.stringify(withLevel({ ...scene, seed: 0 }, { size, placements }));
  };
  return before.kit === project.kit && settings(before) === settings(project);
}

export async function runSeedBatch(first: number, total: number): Promise<void> {
  stopSeedBatch();
  const [project, running] = [currentProject(), new AbortController()];
  const { signal } = running;
  const scene = { ...project.scene, placements: listKept(project.scene) };
  useSeedBatch.setState({ project, total, running, results: [] });
  try {
    for (let index = 0; index < total; index++) {
      const result = await background.run(
        (jobs) => jobs.trySeed(scene, first + index, index < GALLERY_SIZE),
        { kit: project.kit, signal },
      );
      useSeedBatch.setState(({ results }) => ({ results: [...results, result] }));
    }
  } catch (error) {
    if (!signal.aborted) warnOf(error);
  }
  if (!signal.aborted) useSeedBatch.setState({ running: undefined });
}

export function stopSeedBatch(): void {
  useSeedBatch.getState().running?.abort();
  useSeedBatch.setState({ running: undefined });
}

export function downloadRuns(): void {
  downloadAndInform(
    `${currentProject().source.name}-runs.csv`,
    writeRunsCsv(useSeedBatch.getState().results.map(({ run }) => run)),
  );
}

/** Downloads a CSV of how many times each landmark stood in each column of cells. */
export function downloadHeatMaps(heatMaps: readonly HeatMap[]): void {
  const rows = heatMaps.flatMap(({ tag, cells }) =>
    cells.map(({ x, z, count }) => [tag, x, z, count].join()),
  );
  downloadAndInform(
    `${currentProject().source.name}-heat.csv`,
    ["landmark,x,z,count", ...rows, ""].join("\n"),
  );
}
