import { type ReactNode, useEffect, useRef, useState } from "react";
import { saveAs } from "../actions/save-as.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import type { ProjectSource } from "../project/project.ts";
import { closeFileDialog, type SaveAsQuestion, type SaveDestination } from "../state/file-dialogs.ts";
import { unsavedKitEdit, useProject } from "../state/project-store.ts";

export function SaveAsDialog({ question }: { readonly question: SaveAsQuestion }): ReactNode {
  const { destination, isSaving } = question;
  const project = useProject();
  const [typed, setTyped] = useState(suggestName(project.source));
  const field = useRef<HTMLInputElement>(null);
  // After the dialog has opened, which gives the focus to its first button.
  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  const ending = destination.kind === "download" ? ".zip" : ".json";
  const name = typed.trim().replace(/\.(json|zip)$/i, "");
  const refusal = question.refusal?.name === name ? question.refusal : undefined;
  const action = refusal?.replaces ? "Replace it" : destination.kind === "download" ? "Download" : "Save";
  return (
    <Dialog title="Save as" onClose={closeFileDialog}>
      <form
        className="save-as"
        aria-busy={isSaving}
        onSubmit={(event) => {
          event.preventDefault();
          // Enter never replaces a file, so pressing it twice cannot.
          saveAs({ ...question, refusal: undefined }, name);
        }}
      >
        <div className="file-name">
          <input
            ref={field}
            aria-label="File name"
            value={typed}
            spellCheck={false}
            readOnly={isSaving}
            onChange={({ target }) => setTyped(target.value)}
          />
          <span>{ending}</span>
        </div>
        <p className="hint">{describe(destination, unsavedKitEdit(project) !== undefined)}</p>
        <footer>
          <p role={refusal && "alert"} className={refusal?.replaces ? "warning" : "bad"}>
            {refusal?.message}
          </p>
          <Button
            key={action}
            look="primary"
            label={isSaving ? "Saving…" : action}
            disabled={isSaving || name === ""}
            {...(refusal?.replaces ? { onClick: () => saveAs(question, name) } : { type: "submit" })}
          />
        </footer>
      </form>
    </Dialog>
  );
}

function suggestName({ kind, name }: ProjectSource): string {
  return { disk: `${name}-copy`, example: `my-${name}`, dropped: name }[kind];
}

function describe(destination: SaveDestination, isKitEdited: boolean): string {
  if (destination.kind === "download")
    return "A zip of the scene and its kit, which the editor and every command open as it is.";
  const kit =
    destination.kind === "with-kit"
      ? " Its kit is copied there too, unless it is there already."
      : isKitEdited
        ? " Your changes to the kit go into a new kit file beside it."
        : "";
  return `In ${destination.folder}.${kit}`;
}
