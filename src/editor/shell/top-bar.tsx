import {
  Download,
  FilePlus,
  FolderOpen,
  Keyboard,
  Redo2,
  Save,
  SaveAll,
  Sparkles,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { EXPORT_FORMATS } from "../../tools/index.ts";
import { generateLevel, seedToGenerate } from "../actions/generating.ts";
import { openNewDialog } from "../actions/new-level.ts";
import { chooseFiles, revert } from "../actions/opening.ts";
import { askToSaveAs } from "../actions/save-as.ts";
import { exportLevel, exportPack, save } from "../actions/saving.ts";
import { redo, undo } from "../actions/undoing.ts";
import { Button } from "../controls/button.tsx";
import { Menu, type MenuItem } from "../controls/menu.tsx";
import logo from "../logo.svg";
import { hasChanges, labelToUndo, projectIfOpen, useProjects } from "../state/project-store.ts";
import { openTab, setView, useView } from "../state/view-store.ts";
import { SourceStrip } from "./source-strip.tsx";

const OTHER_LAYOUTS = [
  ["instanced", ", instanced"],
  ["merged", ", merged"],
  ["godot", " for Godot"],
  ["unity", " for Unity"],
  ["unreal", " for Unreal"],
] as const;

const EXPORTS: readonly MenuItem[] = [
  ...EXPORT_FORMATS.flatMap(({ label, ending }, format): MenuItem[] => [
    { label, detail: ending, choose: () => exportLevel(format) },
    ...(ending === ".glb" ? OTHER_LAYOUTS : []).map(([layout, words]) => ({
      label: label + words,
      detail: ending,
      choose: () => exportLevel(format, { layout }),
    })),
  ]),
  { label: "Scene with its kit", detail: ".zip", choose: exportPack },
];

export function TopBar(): ReactNode {
  const state = useProjects();
  const project = projectIfOpen(state);
  const [undoLabel, { undone }] = [labelToUndo(state), state.history];
  return (
    <header className="top-bar">
      <h1>
        <img src={logo} alt="" /> Levelwave
      </h1>
      <SourceStrip />
      <div className="group">
        <Button
          look="icon"
          icon={Undo2}
          label="Undo"
          hint={`Undo ${undoLabel ?? ""}`}
          shortcut="Ctrl+Z"
          disabled={undoLabel === undefined}
          onClick={undo}
        />
        <Button
          look="icon"
          icon={Redo2}
          label="Redo"
          hint={`Redo ${undone.at(-1)?.label ?? ""}`}
          shortcut="Ctrl+Shift+Z"
          disabled={undone.length === 0}
          onClick={redo}
        />
        <Button
          look="icon"
          icon={Keyboard}
          label="Shortcuts"
          shortcut="?"
          onClick={() => setView({ showsShortcuts: true })}
        />
      </div>
      <div className="group">
        <Button look="quiet" icon={FilePlus} label="New" shortcut="Shift+N" onClick={openNewDialog} />
        <Menu
          look="quiet"
          icon={FolderOpen}
          label="Open"
          items={[
            { label: "Files…", detail: "scene, kit, meshes, zip", choose: () => chooseFiles("files") },
            { label: "Folder…", detail: "or drop it on the page", choose: () => chooseFiles("folder") },
            {
              label: "Revert",
              detail: "drop the unsaved changes",
              disabled: !project || !hasChanges(project),
              choose: revert,
            },
          ]}
        />
        <Button
          look="quiet"
          icon={Save}
          label="Save"
          hint={project?.source.kind === "disk" ? `Write ${project.file}` : "Save it as a file"}
          shortcut="Ctrl+S"
          disabled={!project}
          onClick={save}
        />
        <Button
          look="quiet"
          icon={SaveAll}
          label="Save as"
          shortcut="Ctrl+Shift+S"
          disabled={!project}
          onClick={askToSaveAs}
        />
        <Menu look="quiet" icon={Download} label="Export" disabled={!project} items={EXPORTS} />
      </div>
      <Button
        look="primary"
        icon={Sparkles}
        label="Generate"
        hint={project && `Generate seed ${seedToGenerate(project)}`}
        shortcut="G"
        disabled={!project}
        onClick={generateInView}
      />
    </header>
  );
}

/** Generates a level. It leaves the Kit tab first, which shows a module instead of the level. */
export function generateInView(): void {
  if (useView.getState().tab === "Kit") openTab("Generate");
  generateLevel();
}
