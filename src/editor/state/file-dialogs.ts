import { create } from "zustand";
import type { FoundDigests } from "../project/disk.ts";
import type { Project } from "../project/project.ts";
import type { LeftDraft } from "../project/tab-drafts.ts";

/** Where Save as puts a project: in a folder, beside the kit that it uses or with a copy of that, or in a download. */
export type SaveDestination =
  { readonly kind: "beside" | "with-kit"; readonly folder: string } | { readonly kind: "download" };

export interface SaveAsQuestion {
  readonly type: "save-as";
  readonly destination: SaveDestination;
  readonly isSaving?: boolean;
  /** Why the name that was tried last was refused. With `replaces`, it names a scene that may be replaced. */
  readonly refusal?: { readonly name: string; readonly message: string; readonly replaces?: string };
}

export interface ConflictQuestion {
  readonly type: "conflict";
  /** The files that have changed both here and on disk. */
  readonly digests: FoundDigests;
  /** The project as it is on disk, or why it does not open. */
  readonly onDisk: Project | Error;
}

export interface DraftsQuestion {
  readonly type: "drafts";
  readonly left: readonly LeftDraft[];
}

type FileQuestion = SaveAsQuestion | ConflictQuestion | DraftsQuestion;

/** What the designer is being asked about the open project's files. */
export const useFileDialog = create<{ readonly question?: FileQuestion }>(() => ({}));

export function ask(question: FileQuestion): void {
  useFileDialog.setState({ question });
}

export function closeFileDialog(): void {
  useFileDialog.setState({ question: undefined });
}
