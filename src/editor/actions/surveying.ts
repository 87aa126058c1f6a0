import { create } from "zustand";
import { type HeatMap, writeRunsCsv } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { warnOf } from "../state/notices.ts";
import { currentProject } from "../state/project-store.ts";
import { background } from "../worker/clients.ts";
import type { SeedResult } from "../worker/worker.ts";
import { deliver } from "./saving.ts";

/** Many seeds of one scene. */
interface SurveyState {
  readonly of?: Project;
  readonly results: readonly SeedResult[];
  /** How many there will be. */
  readonly total: number;
  readonly running?: AbortController;
  /** The tag whose heat map is laid over the level. */
  readonly heat?: string;
}

/** Beyond these, seeds count towards the statistics without a picture. */
export const GALLERY_SIZE = 60;

export const useSurvey = create<SurveyState>(() => ({ results: [], total: 0 }));

/** Whether the same seeds would give this project the same levels. */
export function stillHolds(surveyed: Project, project: Project): boolean {
  const settings = ({ scene }: Project): string =>
    JSON.stringify({ ...scene, seed: 0, placements: scene.placements.filter(({ locked }) => locked) });
  return surveyed.kit === project.kit && settings(surveyed) === settings(project);
}

export async function survey(first: number, total: number): Promise<void> {
  stopSurvey();
  const [of, running] = [currentProject(), new AbortController()];
  const { signal } = running;
  const scene = { ...of.scene, placements: of.scene.placements.filter(({ locked }) => locked) };
  useSurvey.setState({ of, total, running, results: [] });
  try {
    for (let index = 0; index < total; index++) {
      const result = await background.run(
        (jobs) => jobs.trySeed(scene, first + index, index < GALLERY_SIZE),
        { kit: of.kit, signal },
      );
      useSurvey.setState(({ results }) => ({ results: [...results, result] }));
    }
  } catch (error) {
    if (!signal.aborted) warnOf(error);
  }
  if (!signal.aborted) useSurvey.setState({ running: undefined });
}

export function stopSurvey(): void {
  useSurvey.getState().running?.abort();
  useSurvey.setState({ running: undefined });
}

export function downloadRuns(): void {
  deliver(
    `${currentProject().source.name}-runs.csv`,
    writeRunsCsv(useSurvey.getState().results.map(({ run }) => run)),
  );
}

/** For each column of cells that a landmark ever stood in, how often it did. */
export function downloadHeatMaps(heatMaps: readonly HeatMap[]): void {
  const rows = heatMaps.flatMap(({ tag, cells }) =>
    cells.map(({ x, z, count }) => [tag, x, z, count].join()),
  );
  deliver(`${currentProject().source.name}-heat.csv`, ["landmark,x,z,count", ...rows, ""].join("\n"));
}
