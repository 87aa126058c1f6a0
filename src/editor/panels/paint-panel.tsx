import {
  ArrowDownToLine,
  ArrowUpFromLine,
  BrickWall,
  DoorOpen,
  type LucideIcon,
  MapPin,
  Package,
  PaintRoller,
  Spline,
  Square,
} from "lucide-react";
import type { ReactNode } from "react";
import { levelOf } from "../../index.ts";
import { counted, isBox } from "../../tools/index.ts";
import { choosePaintTool, releasePaint } from "../actions/painting.ts";
import { Button } from "../controls/button.tsx";
import { choicesOf, Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { countPainted } from "../scene/edits.ts";
import { listMarkerTags, listTeams } from "../scene/marker-choices.ts";
import { type BrushTool, usePaint } from "../state/paint-store.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { metres, titled } from "../wording.ts";

/** In cells. */
const MAX_WIDTH = 8;

export const BRUSH_TOOLS: readonly { tool: BrushTool; icon: LucideIcon; shortcut: string; help: string }[] = [
  {
    tool: "corridor",
    icon: Spline,
    shortcut: "C",
    help: "Drag from one floor to another. It gets stairs if they differ in height.",
  },
  {
    tool: "floor",
    icon: PaintRoller,
    shortcut: "A",
    help: "Brush from a floor outwards to widen it. It also takes thin walls away.",
  },
  { tool: "room", icon: Square, shortcut: "O", help: "Drag a rectangle. It becomes a room of its own." },
  {
    tool: "door",
    icon: DoorOpen,
    shortcut: "D",
    help: "Click a wall between two floors, or drag across it.",
  },
  {
    tool: "solid",
    icon: BrickWall,
    shortcut: "X",
    help: "Brush over floor to fill it in. Drag across a street to close it.",
  },
  {
    tool: "cover",
    icon: Package,
    shortcut: "Q",
    help: "Brush where crates and the like should stand. Alt takes them away.",
  },
  {
    tool: "raise",
    icon: ArrowUpFromLine,
    shortcut: "U",
    help: "Drag a rectangle, or click a room. It goes up by one flight, and gets stairs.",
  },
  {
    tool: "lower",
    icon: ArrowDownToLine,
    shortcut: "J",
    help: "Drag a rectangle, or click a room. It goes down by one flight, and gets stairs.",
  },
  {
    tool: "marker",
    icon: MapPin,
    shortcut: "K",
    help: "Click to place the marker. Drag one to move it. Alt-click removes one.",
  },
];

export function PaintPanel(): ReactNode {
  const { kit, scene } = useProject();
  const { tool: chosen, widths } = usePaint();
  const isPainting = useView(({ tool }) => tool === "paint");
  const [width, painted] = [widths[chosen], countPainted(scene)];
  if (!isBox(levelOf(kit, scene))) return <NeedsSquareCells what="Painting" />;
  return (
    <>
      <Section title="Paint">
        <div className="tools three">
          {BRUSH_TOOLS.map(({ tool, help: _help, ...button }) => (
            <Button
              key={tool}
              look="tile"
              label={titled(tool)}
              {...button}
              pressed={isPainting && tool === chosen}
              onClick={() => choosePaintTool(tool)}
            />
          ))}
        </div>
        <p className="hint two-lines">{BRUSH_TOOLS.find(({ tool }) => tool === chosen)?.help}</p>
        {width !== undefined && (
          <Parameters
            of={[
              {
                label: "Width",
                hint: `In cells, which are ${metres(kit.cellSize[0])} wide`,
                value: width,
                min: 1,
                max: MAX_WIDTH,
                whole: true,
                set: (value: number) => usePaint.setState({ widths: { ...widths, [chosen]: value } }),
              },
            ]}
          />
        )}
        {chosen === "marker" && <MarkerFields />}
      </Section>
      <Section
        title={painted > 0 ? `${counted(painted, "cell")} painted` : "How it works"}
        aside={painted > 0 && <Button look="quiet" label="Release" onClick={releasePaint} />}
      >
        <p className="hint">
          {painted > 0
            ? "Repair keeps what you painted. Generate keeps the whole floor plan, and only chooses other pieces, until you release the paint."
            : "Draw what you mean, and Levelwave chooses the pieces when you let go. What you draw stays, and a requirement that it breaks turns red."}
        </p>
        <p className="hint">Drag with the right button to orbit. T looks from above.</p>
      </Section>
    </>
  );
}

export function NeedsSquareCells({ what }: { readonly what: string }): ReactNode {
  return (
    <Section title={what}>
      <p className="hint">This needs a level of square cells. Use the Edit tab for this one.</p>
    </Section>
  );
}

function MarkerFields(): ReactNode {
  const { kit, scene } = useProject();
  const marker = usePaint((paint) => paint.marker);
  const setter = (key: keyof typeof marker) => (value: string) =>
    usePaint.setState({ marker: { ...marker, [key]: value.trim() || undefined } });
  return (
    <Parameters
      of={[
        {
          label: "Marker",
          value: marker.tag,
          choices: choicesOf([...new Set([...listMarkerTags(kit, scene), marker.tag])], titled),
          set: setter("tag"),
        },
        {
          label: "Team",
          value: marker.team ?? "",
          choices: [["None", ""], ...choicesOf(listTeams(kit, scene), titled)],
          set: setter("team"),
        },
        {
          label: "Name",
          hint: "What reports call it. A key opens the doors of its name",
          value: marker.name ?? "",
          set: setter("name"),
        },
      ]}
    />
  );
}
