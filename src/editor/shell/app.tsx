import { type ReactNode, useEffect } from "react";
import { RoleBoard } from "../panels/role-board.tsx";
import { hasChanges, projectIfOpen, useProjects } from "../state/project-store.ts";
import { useIsBusy } from "../state/tasks.ts";
import { Viewport } from "../viewport/viewport.tsx";
import { DropZone } from "./drop-zone.tsx";
import { ErrorBoundary } from "./error-boundary.tsx";
import { FileDialogs } from "./file-dialogs.tsx";
import { Messages } from "./messages.tsx";
import { NewDialog } from "./new-dialog.tsx";
import { ReplayBar } from "./replay-bar.tsx";
import { ShortcutList } from "./shortcut-list.tsx";
import { Inspector, Sidebar } from "./sidebars.tsx";
import { StatusBar } from "./status-bar.tsx";
import { TopBar } from "./top-bar.tsx";
import { ViewBar } from "./view-bar.tsx";

export function App(): ReactNode {
  const name = useProjects((state) => projectIfOpen(state)?.source.name);
  const isChanged = useProjects((state) => {
    const project = projectIfOpen(state);
    return project !== undefined && hasChanges(project, state);
  });
  const isBusy = useIsBusy();
  useEffect(() => {
    document.title = name === undefined ? "Levelwave" : `${isChanged ? "• " : ""}${name} – Levelwave`;
  }, [name, isChanged]);

  return (
    <div className="app">
      <TopBar />
      {name !== undefined && <Sidebar />}
      <main aria-busy={isBusy}>
        {name !== undefined && <ViewBar />}
        <div className="stage">
          {name !== undefined && (
            <ErrorBoundary part="The viewport">
              <Viewport />
            </ErrorBoundary>
          )}
          <Messages />
        </div>
        <ReplayBar />
        {name !== undefined && <RoleBoard />}
      </main>
      {name !== undefined && <Inspector />}
      {name !== undefined && <StatusBar />}
      <NewDialog />
      <FileDialogs />
      <ShortcutList />
      <DropZone />
    </div>
  );
}
