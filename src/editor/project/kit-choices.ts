import { join } from "pathe";
import type { ModeId } from "../scene/modes.ts";
import { BUNDLED_KITS } from "./bundled-kits.ts";
import { type ChosenInput, chooseInput } from "./choose-input.ts";
import type { PickedFiles } from "./dropped-files.ts";
import { EXAMPLE_FILES } from "./examples.ts";
import type { Project, ProjectSource } from "./project.ts";

/** A kit that a level can be made from: files to open, or the kit of one of the designer's projects. */
export type KitChoice = {
  readonly id: string;
  readonly name: string;
  readonly picture?: string;
  /** The mode to suggest. By default, the one that the kit was made for. */
  readonly mode?: ModeId;
} & ({ readonly input: ChosenInput } | { readonly source: ProjectSource });

const pictures = import.meta.glob<string>("../pictures/*.webp", {
  eager: true,
  query: "?url",
  import: "default",
});

export const BUNDLED_CHOICES: readonly KitChoice[] = BUNDLED_KITS.map(({ folder, name, mode }) => ({
  id: `assets/${folder}`,
  name,
  picture: pictures[`../pictures/${folder}.webp`],
  mode,
  input: { name, files: EXAMPLE_FILES, input: `assets/${folder}` },
}));

export async function choiceOfFiles(picking: PickedFiles | Promise<PickedFiles>): Promise<KitChoice> {
  const input = await chooseInput(await picking, []);
  return { id: `picked ${Date.now()}`, name: input.name, input };
}

export function choicesOfProjects(sources: readonly ProjectSource[]): KitChoice[] {
  return sources
    .filter(({ kind }) => kind !== "example")
    .map((source) => ({ id: source.id, name: source.name, source }));
}

/** The bundled kit that a project uses, if it uses one. */
export function bundledChoiceOf({ file, scene }: Pick<Project, "file" | "scene">): KitChoice | undefined {
  const folder = join(file, "..", scene.kit).replace(/\/kit\.json$/, "");
  return BUNDLED_CHOICES.find(({ id }) => id === folder);
}
