import { basename } from "pathe";
import { type ReactNode, useMemo } from "react";
import { keepMine, takeFromDisk } from "../actions/disk-sync.ts";
import { askToSaveAs } from "../actions/save-as.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { listDifferences } from "../project/scene-differences.ts";
import { type ConflictQuestion, closeFileDialog } from "../state/file-dialogs.ts";
import { useProject } from "../state/project-store.ts";
import { listed } from "../wording.ts";
import { VersionCard } from "./version-card.tsx";

/** Offers both versions of the files that have changed here and on disk. */
export function ConflictDialog({ question }: { readonly question: ConflictQuestion }): ReactNode {
  const { digests, onDisk } = question;
  const mine = useProject();
  const files = Object.keys(digests);
  const theirs = onDisk instanceof Error ? undefined : onDisk;
  const differences = useMemo(
    () => [
      ...(theirs && mine.file in digests ? listDifferences(mine.scene, theirs.scene) : []),
      ...(Object.keys(digests).some((file) => file !== mine.file) ? ["the kit"] : []),
    ],
    [mine, theirs, digests],
  );
  const isDeleted = files.every((file) => digests[file] === null);
  const title = `${listed(files.map((file) => basename(file)))} ${isDeleted ? "is gone from the disk" : "changed on disk"}`;
  return (
    <Dialog title={title} onClose={closeFileDialog}>
      <div className="versions-dialog">
        <p>
          Another tab or program changed the file after your version was opened, so nothing was saved.
          {theirs && ` The two differ in ${listed(differences) || "their comments or layout"}.`}
        </p>
        <div className="versions">
          <VersionCard title="Yours" version={mine} note="Keeping it replaces the one on disk.">
            <Button label="Keep mine" onClick={() => keepMine(digests)} />
          </VersionCard>
          <VersionCard
            title="On disk"
            version={theirs}
            note={onDisk instanceof Error ? onDisk.message : "If you take it, Undo brings yours back."}
          >
            <Button label="Take the disk's" disabled={!theirs} onClick={() => takeFromDisk(files)} />
          </VersionCard>
        </div>
        <footer>
          <p className="hint">Or leave the disk as it is, and save yours under another name.</p>
          <Button look="primary" label="Keep both" onClick={askToSaveAs} />
        </footer>
      </div>
    </Dialog>
  );
}
