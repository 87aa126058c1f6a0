import type { ReactNode } from "react";
import { useDrafts } from "../state/drafts.ts";
import { hasChanges, useProject, useProjects } from "../state/project-store.ts";

const UNCHANGED = { disk: "Saved", example: "Example", dropped: "Only in this browser" };

/** Where the open project's latest state is kept. */
export function SaveStatus(): ReactNode {
  const project = useProject();
  const isChanged = useProjects((state) => hasChanges(project, state));
  const latest = useDrafts((state) => state.latest);
  const { kind } = project.source;
  if (latest?.isStored === false && (isChanged || kind === "dropped"))
    return <span className="bad">Unsaved, and this browser cannot keep it</span>;
  if (!isChanged) return <span>{UNCHANGED[kind]}</span>;
  return <span>{latest?.project === project ? "Unsaved, kept in this browser" : "Unsaved"}</span>;
}
