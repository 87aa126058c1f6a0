import type { ReactNode } from "react";
import { useFileDialog } from "../state/file-dialogs.ts";
import { ConflictDialog } from "./conflict-dialog.tsx";
import { DraftsDialog } from "./drafts-dialog.tsx";
import { SaveAsDialog } from "./save-as-dialog.tsx";

export function FileDialogs(): ReactNode {
  const { question } = useFileDialog();
  if (question?.type === "save-as") return <SaveAsDialog question={question} />;
  if (question?.type === "conflict") return <ConflictDialog question={question} />;
  return question && <DraftsDialog question={question} />;
}
