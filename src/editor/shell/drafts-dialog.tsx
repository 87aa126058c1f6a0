import { type ReactNode, useMemo } from "react";
import { openLeftDraft } from "../actions/opening.ts";
import { discardLeftDraft, downloadRecord } from "../actions/restoring.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { listDifferences } from "../project/scene-differences.ts";
import type { LeftDraft } from "../project/tab-drafts.ts";
import { closeFileDialog, type DraftsQuestion } from "../state/file-dialogs.ts";
import { savedStateOf, useProject } from "../state/project-store.ts";
import { listed } from "../wording.ts";
import { VersionCard } from "./version-card.tsx";

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Offers the unsaved work that closed tabs have left. */
export function DraftsDialog({ question: { left } }: { readonly question: DraftsQuestion }): ReactNode {
  return (
    <Dialog title={`Unsaved versions of ${useProject().source.name}`} onClose={closeFileDialog}>
      <div className="versions-dialog">
        <p>Tabs that were closed left this work. What you do not open stays here, until you discard it.</p>
        <div className="versions">
          {left.map((each) => (
            <LeftDraftCard key={each.key} left={each} />
          ))}
        </div>
      </div>
    </Dialog>
  );
}

function LeftDraftCard({ left }: { readonly left: LeftDraft }): ReactNode {
  const project = useProject();
  const { draft } = left;
  const saved = savedStateOf(project).scene;
  const changes = useMemo(
    () => draft && listed([...listDifferences(draft.scene, saved), ...(draft.kitEdit ? ["the kit"] : [])]),
    [draft, saved],
  );
  const discard = (): void => {
    if (confirm("Discard this version? That cannot be undone.")) void discardLeftDraft(left);
  };
  return (
    <VersionCard
      title={!draft ? "Cannot be read" : draft.time ? DATE.format(draft.time) : "Earlier"}
      version={draft && { scene: draft.scene, kit: project.kit }}
      note={left.damage ?? (changes ? `Differs from the file in ${changes}.` : "The same as the file.")}
    >
      {left.draft ? (
        <Button label="Open" onClick={() => openLeftDraft(left)} />
      ) : (
        <Button
          label="Download"
          disabled={left.record === undefined}
          onClick={() => downloadRecord(left.record)}
        />
      )}
      <Button look="quiet" label="Discard" onClick={discard} />
    </VersionCard>
  );
}
