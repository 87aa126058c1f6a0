import {
  Brush,
  Eraser,
  FlipHorizontal2,
  Lock,
  MousePointer2,
  Pin,
  RotateCcw,
  Sparkles,
  SquareDashed,
  SquarePlus,
  Trash2,
  X,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Vec3 } from "../../index.ts";
import { counted, formatCell } from "../../tools/index.ts";
import {
  activeModule,
  eraseSelection,
  releasePinsAndLocks,
  reorientSelection,
  setActiveModule,
  toggleLock,
  togglePin,
} from "../actions/editing.ts";
import { regenerateArea } from "../actions/local-changes.ts";
import { Button } from "../controls/button.tsx";
import { ModuleGrid } from "../controls/module-grid.tsx";
import { Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { type ToolChoice, ToolPicker } from "../controls/tool-picker.tsx";
import { pinAt, pinsOf, placementAt, touching } from "../scene/edits.ts";
import { describePlace } from "../scene/place-names.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";

/** In cells. */
const MAX_BRUSH_WIDTH = 15;

export const EDITING_TOOLS: readonly Required<ToolChoice>[] = [
  {
    tool: "select",
    label: "Select",
    icon: MousePointer2,
    shortcut: "V",
    help: "Click a cell. Drag a spawn or an objective to move it.",
  },
  {
    tool: "place",
    label: "Place",
    icon: SquarePlus,
    shortcut: "P",
    help: "Puts the module exactly there, whether it fits or not. R turns it.",
  },
  {
    tool: "pin",
    label: "Pin",
    icon: Pin,
    shortcut: "I",
    help: "Puts the module there for good, and its neighbours change to fit. R turns it.",
  },
  {
    tool: "erase",
    label: "Erase",
    icon: Eraser,
    shortcut: "E",
    help: "Click or drag to empty cells. Drag with the right button to orbit.",
  },
  {
    tool: "lock",
    label: "Lock",
    icon: Lock,
    shortcut: "L",
    help: "Click or drag over what is good. Generating keeps what is locked.",
  },
  {
    tool: "box",
    label: "Box",
    icon: SquareDashed,
    shortcut: "B",
    help: "Drag a box round an area to regenerate. Shift adds, Alt takes away.",
  },
  {
    tool: "brush",
    label: "Brush",
    icon: Brush,
    shortcut: "N",
    help: "Paint an area to regenerate. Alt takes away.",
  },
];

export function EditPanel(): ReactNode {
  const { kit } = useProject();
  const [activeTool, selected, area] = [
    useView((view) => view.tool),
    useView((view) => view.selected),
    useView((view) => view.area),
  ];
  const active = activeModule(
    kit,
    useView((view) => view.module),
  );
  const isPlacing = activeTool === "place" || activeTool === "pin";
  return (
    <>
      <Section title="Tools" aside={<ReleaseButton />}>
        <ToolPicker tools={EDITING_TOOLS} />
        {activeTool === "brush" && <BrushWidth />}
      </Section>
      {area.length > 0 && <AreaActions area={area} />}
      {selected && !isPlacing && <CellActions cell={selected} />}
      <Section title="Palette" aside={isPlacing && <ReorientButtons />}>
        <ModuleGrid
          kit={kit}
          modules={kit.modules}
          chosen={active}
          onChoose={(module) => {
            setActiveModule(module);
            if (!isPlacing) setView({ tool: "place" });
          }}
        />
      </Section>
    </>
  );
}

export function BrushWidth(): ReactNode {
  const value = useView((view) => view.brushWidth);
  return (
    <Parameters
      of={[
        {
          label: "Brush width",
          value,
          min: 1,
          max: MAX_BRUSH_WIDTH,
          whole: true,
          set: (brushWidth: number) => setView({ brushWidth }),
        },
      ]}
    />
  );
}

function ReleaseButton(): ReactNode {
  const { scene } = useProject();
  const [pins, locks] = [pinsOf(scene).length, scene.placements.filter(({ locked }) => locked).length];
  const label = [pins > 0 && counted(pins, "pin"), locks > 0 && counted(locks, "lock")]
    .filter(Boolean)
    .join(", ");
  return label && <Button look="quiet" label={`Release ${label}`} onClick={releasePinsAndLocks} />;
}

function ReorientButtons(): ReactNode {
  return (
    <div className="group">
      <Button
        look="icon"
        icon={RotateCcw}
        label="Turn"
        shortcut="R"
        onClick={() => reorientSelection("turn")}
      />
      <Button
        look="icon"
        icon={FlipHorizontal2}
        label="Mirror"
        shortcut="M"
        onClick={() => reorientSelection("mirror")}
      />
    </div>
  );
}

function AreaActions({ area }: { readonly area: readonly Vec3[] }): ReactNode {
  const { kit, scene } = useProject();
  const inside = scene.placements.filter(touching(kit, area));
  return (
    <Section
      title={`Area of ${counted(area.length, "cell")}`}
      aside={<Button look="icon" icon={X} label="Deselect" onClick={() => setView({ area: [] })} />}
    >
      <div className="row">
        <Button icon={Sparkles} label="Regenerate area" shortcut="Shift+G" onClick={regenerateArea} />
        <Button
          look="icon"
          icon={Lock}
          label="Lock the area"
          shortcut="Shift+L"
          pressed={inside.length > 0 && inside.every(({ locked }) => locked)}
          onClick={toggleLock}
        />
        <Button look="icon" icon={Trash2} label="Erase the area" shortcut="Delete" onClick={eraseSelection} />
      </div>
    </Section>
  );
}

function CellActions({ cell }: { readonly cell: Vec3 }): ReactNode {
  const { kit, scene } = useProject();
  const placement = placementAt(kit, scene, cell);
  const isPinned = pinAt(scene, placement?.cell ?? cell) !== undefined;
  const traits = placement
    ? [counted(placement.turns, "turn"), placement.mirrored && "mirrored", placement.fallback && "fallback"]
    : [];
  return (
    <Section
      title={describePlace(kit, scene, cell).join(" · ") || "Cell"}
      aside={placement && <ReorientButtons />}
    >
      <p>
        {placement?.module ?? "Empty"}{" "}
        <small>{[...traits, formatCell(cell)].filter(Boolean).join(", ")}</small>
      </p>
      <div className="row">
        <Button
          icon={Pin}
          label="Pin cell"
          pressed={isPinned}
          disabled={!placement && !isPinned}
          onClick={() => togglePin(cell)}
        />
        <Button
          icon={Lock}
          label="Lock cell"
          shortcut="Shift+L"
          pressed={placement?.locked ?? false}
          disabled={!placement}
          onClick={toggleLock}
        />
        <Button
          look="icon"
          icon={Trash2}
          label="Erase the cell"
          shortcut="Delete"
          disabled={!placement}
          onClick={eraseSelection}
        />
      </div>
    </Section>
  );
}
