import {
  Blocks,
  LayoutGrid,
  type LucideIcon,
  Map as MapIcon,
  Network,
  Paintbrush,
  Pencil,
  SlidersHorizontal,
} from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { Checklist } from "../panels/checklist.tsx";
import { EditPanel } from "../panels/edit-panel.tsx";
import { GeneratePanel } from "../panels/generate-panel.tsx";
import { KitPanel } from "../panels/kit-panel.tsx";
import { ModulePanel } from "../panels/module-panel.tsx";
import { PaintPanel } from "../panels/paint-panel.tsx";
import { RegionsPanel } from "../panels/regions-panel.tsx";
import { RoomsPanel } from "../panels/rooms-panel.tsx";
import { SeedsPanel } from "../panels/seeds-panel.tsx";
import { useProject } from "../state/project-store.ts";
import { openTab, TABS, type Tab, useView } from "../state/view-store.ts";
import { ErrorBoundary } from "./error-boundary.tsx";

const PANELS: Record<Tab, readonly [LucideIcon, () => ReactNode]> = {
  Generate: [SlidersHorizontal, GeneratePanel],
  Paint: [Paintbrush, PaintPanel],
  Rooms: [Network, RoomsPanel],
  Edit: [Pencil, EditPanel],
  Seeds: [LayoutGrid, SeedsPanel],
  Kit: [Blocks, KitPanel],
  Regions: [MapIcon, RegionsPanel],
};

export function Sidebar(): ReactNode {
  const open = useView((view) => view.tab);
  const { id } = useProject().source;
  const Panel = PANELS[open][1];
  const step = ({ key, currentTarget }: KeyboardEvent): void => {
    const by = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    if (by === 0) return;
    const index = (TABS.indexOf(open) + by + TABS.length) % TABS.length;
    openTab(TABS[index]);
    (currentTarget.children[index] as HTMLElement).focus();
  };
  return (
    <div className="sidebar">
      <div className="tabs" role="tablist" aria-label="Panels" onKeyDown={step}>
        {TABS.map((tab) => {
          const [Icon] = PANELS[tab];
          return (
            <button
              key={tab}
              type="button"
              role="tab"
              aria-selected={tab === open}
              onClick={() => openTab(tab)}
            >
              <Icon aria-hidden />
              {tab}
            </button>
          );
        })}
      </div>
      <div key={`${id} ${open}`} className="panel" role="tabpanel" aria-label={open}>
        <ErrorBoundary part="This panel">
          <Panel />
        </ErrorBoundary>
      </div>
    </div>
  );
}

/** About what the viewport shows: the level's checklist, or one module. */
export function Inspector(): ReactNode {
  const showsModule = useView((view) => view.tab === "Kit");
  const { id } = useProject().source;
  return (
    <aside key={`${id} ${showsModule}`} className="inspector panel">
      <ErrorBoundary part="This panel">{showsModule ? <ModulePanel /> : <Checklist />}</ErrorBoundary>
    </aside>
  );
}
