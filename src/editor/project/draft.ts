import { z } from "zod";
import { writeScene } from "../../index.ts";
import type { FileDigests } from "./bases.ts";
import type { Project } from "./project.ts";

/** A project's unsaved changes. */
export interface Draft extends Pick<Project, "scene" | "kitEdit" | "outdated"> {
  /** Whether only the kit has changed, so that the scene may follow its file. */
  readonly isSceneSaved?: boolean;
  /** The files on disk that it was made from. */
  readonly digests?: FileDigests;
  /** What release 0.1 stored instead: the manifest's version of the scene's file. */
  readonly version?: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly time?: number;
}

const cell = z.tuple([z.number(), z.number(), z.number()]);

/** Looser than a scene file's schema: a setting that a file may not hold must come back, so that it can be put right. */
const draftSchema = z.object({
  scene: z.object({
    kit: z.string(),
    size: cell,
    placements: z.array(z.object({ cell, module: z.string() })),
  }),
  kitEdit: z.object({ file: z.string(), text: z.string() }).optional(),
  digests: z.record(z.string(), z.string()).optional(),
  time: z.number().optional(),
});

/** Throws if a stored record is damaged. */
export function checkDraft(record: unknown): Draft {
  const [issue] = draftSchema.safeParse(record).error?.issues ?? [];
  if (issue) throw new Error(`It is damaged${issue.path.length > 0 ? ` at ${issue.path.join(".")}` : ""}.`);
  const draft = record as Draft;
  const { requirements, constraints, regions, passes } = draft.scene;
  if (
    ![requirements, constraints, regions, passes].every((list) => list === undefined || Array.isArray(list))
  )
    throw new Error("It is damaged.");
  writeScene({ ...draft.scene, placements: [] });
  return draft;
}

/** The files that a draft was made from, given the `digests` and the manifest's `versions` of those on disk now. */
export function digestsOfDraft(
  draft: Draft,
  sceneFile: string,
  {
    digests,
    versions,
  }: { readonly digests: FileDigests; readonly versions: Readonly<Record<string, string>> },
): FileDigests {
  if (draft.digests) return draft.digests;
  // Release 0.1 noted nothing about the kit file, so saving over that always asks.
  const isCurrent = (file: string): boolean => file === sceneFile && draft.version === versions[file];
  return Object.fromEntries(
    Object.keys(digests).map((file) => [file, isCurrent(file) ? digests[file] : "unknown"]),
  );
}
