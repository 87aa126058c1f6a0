import {
  Brush,
  GraduationCap,
  MapPin,
  MousePointer2,
  Plus,
  Scale,
  SquareDashed,
  Table2,
  Trash2,
  X,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Region } from "../../index.ts";
import { counted, DEFAULT_RINGS, isBox, sceneSchema } from "../../tools/index.ts";
import { learnRules } from "../actions/kit-editing.ts";
import { addRegion, editRegion, learnRegionTable, weightTargets } from "../actions/region-editing.ts";
import { distinctColour } from "../colours.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { type ToolChoice, ToolPicker } from "../controls/tool-picker.tsx";
import { MAX_WEIGHT, renameRegion, trimTables } from "../scene/region-edits.ts";
import { warn } from "../state/notices.ts";
import { editLevel, editSettings, useProject } from "../state/project-store.ts";
import { DEFAULT_FACTOR, setView, useView } from "../state/view-store.ts";
import { useRegionCells } from "../viewport/region-marks.tsx";
import { BrushWidth } from "./edit-panel.tsx";
import { TableDialog } from "./table-dialog.tsx";

const TOOLS: readonly ToolChoice[] = [
  {
    tool: "select",
    label: "Look",
    icon: MousePointer2,
    help: "A region is a part of the level with weights of its own. Paint one, or give it a centre.",
  },
  {
    tool: "centre",
    label: "Centre",
    icon: MapPin,
    help: "Click to place the chosen region's centre. Each cell goes to the nearest.",
  },
  {
    tool: "region",
    label: "Paint",
    icon: Brush,
    help: "Paint the chosen region. Paint wins over centres, and Alt takes it away.",
  },
  {
    tool: "weight",
    label: "Weight",
    icon: Scale,
    help: "Paint where something is more or less likely. Alt takes it away.",
  },
  {
    tool: "box",
    label: "Sample",
    icon: SquareDashed,
    help: "Drag a box round the part of the level that a table should be learned from.",
  },
];

export function RegionsPanel(): ReactNode {
  const { scene, outdated } = useProject();
  const [activeTool, chosen] = [useView((view) => view.tool), useView((view) => view.region)];
  const { regions = [] } = scene;
  const cells = useRegionCells();
  return (
    <>
      <Section title="Tools">
        <ToolPicker tools={TOOLS} />
        {(activeTool === "region" || activeTool === "weight") && <BrushWidth />}
        {activeTool === "weight" && <WeightBrush />}
        {outdated && <p className="hint pending">Generate to apply your changes.</p>}
      </Section>
      {activeTool === "weight" && <PaintedWeights />}
      <Section
        title="Regions"
        aside={<Button look="icon" icon={Plus} label="Add a region" onClick={addRegion} />}
      >
        {regions.length === 0 && <p className="hint">None yet.</p>}
        <ul className="rows">
          {regions.map(({ name }, region) => (
            <li key={name}>
              <button
                type="button"
                className="choice"
                aria-pressed={region === chosen}
                onClick={() => setView({ region })}
              >
                <i className="swatch" style={{ background: distinctColour(region) }} /> {name}{" "}
                <small>{counted(cells[region]?.length ?? 0, "cell")}</small>
              </button>
            </li>
          ))}
        </ul>
      </Section>
      {regions[chosen] && <RegionSettings region={regions[chosen]} index={chosen} />}
      <Rings />
      <RuleLearning />
    </>
  );
}

function WeightBrush(): ReactNode {
  const names = weightTargets(useProject().kit);
  const { name = names[0], factor } = useView((view) => view.weight);
  return (
    <Parameters
      of={[
        {
          label: "Of",
          hint: "A category, a tag or a module",
          value: name,
          choices: choicesOf(names),
          set: (next: string) => setView({ weight: { name: next, factor } }),
        },
        {
          label: "Times",
          value: factor,
          min: 0,
          step: 0.1,
          set: (next: number) => setView({ weight: { name, factor: Math.min(next, MAX_WEIGHT) } }),
        },
      ]}
    />
  );
}

function PaintedWeights(): ReactNode {
  const { multipliers = [] } = useProject().scene;
  if (multipliers.length === 0) return null;
  return (
    <Section title="Painted weights">
      <ul className="rows">
        {[...multipliers.keys()].map((index) => {
          const text = Object.entries(multipliers[index].times)
            .map(([name, factor]) => `${name} × ${factor}`)
            .join(", ");
          return (
            <li key={index}>
              <span className="choice">
                <i className="swatch" style={{ background: distinctColour(index + 1) }} /> {text}
              </span>
              <Button
                look="icon"
                icon={X}
                label={`Remove ${text}`}
                onClick={() =>
                  editSettings("Remove a weight", { multipliers: multipliers.toSpliced(index, 1) })
                }
              />
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

function RegionSettings({ region, index }: { readonly region: Region; readonly index: number }): ReactNode {
  const { kit, scene } = useProject();
  const hasSample = useView(({ area }) => area.length > 0);
  const [showsTable, setShowsTable] = useState(false);
  const { regions = [] } = scene;
  const factors = Object.entries(region.multipliers ?? {});

  const rename = (text: string): void => {
    const name = text.trim();
    if (name === "" || regions.some((other) => other.name === name))
      warn("A region needs a name that no other has.");
    else editLevel("Rename a region", () => renameRegion(scene, region.name, name));
  };
  const setFactor = (name: string, factor: number | undefined, gesture?: string): void => {
    const all = Object.entries({ ...region.multipliers, [name]: factor }).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, Math.min(value, MAX_WEIGHT)]],
    );
    editRegion(
      "Change a region's weights",
      index,
      { multipliers: all.length > 0 ? Object.fromEntries(all) : undefined },
      gesture,
    );
  };
  const parameters: Parameter[] = [
    { label: "Name", value: region.name, set: rename },
    ...factors.map(
      ([name, value]): Parameter => ({
        label: `${name} ×`,
        hint: "Multiplies its weight in this region. 1 takes it off the list",
        value,
        min: 0,
        step: 0.1,
        set: (factor: number, gesture: string) => setFactor(name, factor === 1 ? undefined : factor, gesture),
      }),
    ),
    {
      label: "Favour",
      hint: "Make a category, a tag or a module more or less likely here",
      value: "",
      choices: [
        ["Choose…", ""],
        ...choicesOf(weightTargets(kit).filter((name) => !factors.some(([other]) => other === name))),
      ],
      set: (name: string) => setFactor(name, DEFAULT_FACTOR),
    },
  ];
  const remove = (): void => {
    editSettings("Remove a region", {
      regions: regions.length > 1 ? regions.toSpliced(index, 1) : undefined,
    });
    setView({ region: Math.max(0, index - 1) });
  };
  return (
    <Section
      title={region.name}
      aside={<Button look="icon" icon={Trash2} label="Remove the region" onClick={remove} />}
    >
      <Parameters of={parameters} />
      <div className="row">
        <Button
          icon={Table2}
          label={region.table ? "Edit table" : "New table"}
          onClick={() => setShowsTable(true)}
        />
        <Button
          icon={GraduationCap}
          label="Learn table"
          hint={`Make this region come out like ${hasSample ? "the sampled area" : "the present level"}`}
          disabled={scene.placements.length === 0}
          onClick={() => learnRegionTable(index)}
        />
      </div>
      {showsTable && <TableDialog region={region} index={index} onClose={() => setShowsTable(false)} />}
    </Section>
  );
}

function Rings(): ReactNode {
  const { rings = DEFAULT_RINGS, secondPass = 0, regions } = useProject().scene;
  const setRings = (text: string): void => {
    const { data } = sceneSchema.shape.rings.safeParse(
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(Number),
    );
    if (data) editSettings("Change the rings", { rings: data, regions: trimTables(regions, data.length) });
    else
      warn(
        "Give each ring's width as a whole number of cells, such as: 2, 3, 2. Together they may reach 32.",
      );
  };
  return (
    <Section title="Rings">
      <Parameters
        of={[
          {
            label: "Widths",
            hint: "How far round a cell a table looks, ring by ring",
            value: rings.join(", "),
            set: setRings,
          },
          {
            label: "Second pass",
            hint: "Cells chosen with less than this share of their rings decided are solved again",
            value: secondPass,
            min: 0,
            max: 1,
            step: 0.05,
            set: (share: number, gesture: string) =>
              editSettings("Change the second pass", { secondPass: share || undefined }, gesture),
          },
        ]}
      />
    </Section>
  );
}

function RuleLearning(): ReactNode {
  const { kit, scene } = useProject();
  const items = [
    { label: "From neighbours", detail: "looser, more varied", choose: () => learnRules(1) },
    { label: "From 2 × 2 patterns", detail: "closer to this level", choose: () => learnRules(2) },
  ];
  return (
    <Section title="More like this">
      <p className="hint">Opens a new scene with a kit that allows only what this level shows.</p>
      <div className="row">
        <Menu
          icon={GraduationCap}
          label="Learn the rules"
          items={items}
          disabled={scene.placements.length === 0 || !isBox({ kit, topology: scene.topology })}
        />
      </div>
    </Section>
  );
}
