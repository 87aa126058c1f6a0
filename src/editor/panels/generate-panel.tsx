import { Eraser, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { InputError, type Vec3 } from "../../index.ts";
import { canPickSize, DEFAULT_SEED, isSizePicked, parseSeed, sizeFault } from "../../tools/index.ts";
import { clearLevel, generateLevel } from "../actions/generating.ts";
import { changeKit, changeMode } from "../actions/kit-and-mode.ts";
import { Button } from "../controls/button.tsx";
import { type Parameter, Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { pickFiles } from "../project/dropped-files.ts";
import {
  BUNDLED_CHOICES,
  bundledChoiceOf,
  choiceOfFiles,
  choicesOfProjects,
} from "../project/kit-choices.ts";
import type { Project, ProjectSource } from "../project/project.ts";
import { listModes, modeOfScene } from "../scene/modes.ts";
import { warn } from "../state/notices.ts";
import { editSettings, useProject, useProjects } from "../state/project-store.ts";
import { setView } from "../state/view-store.ts";
import { KitInventory } from "./kit-inventory.tsx";
import { SolverSections } from "./solver-settings.tsx";

export function GeneratePanel(): ReactNode {
  const project = useProject();
  const sources = useProjects((state) => state.sources);
  const { kit, scene, outdated } = project;
  // Other kits and modes need a box of cells.
  const leading = scene.topology ? [] : [kitParameter(project, sources), modeParameter(project)];
  return (
    <>
      <Section title="Level">
        <Parameters of={[...leading, ...levelParameters(project)]} />
        <div className="row">
          <Button
            icon={RotateCw}
            label="This seed again"
            onClick={() => generateLevel(scene.seed ?? DEFAULT_SEED)}
          />
          <Button
            icon={Eraser}
            label="Clear"
            hint="Remove everything that is not locked"
            onClick={clearLevel}
          />
        </div>
        {outdated && <p className="hint pending">Generate to apply your changes.</p>}
      </Section>
      <KitInventory kit={kit} />
      <SolverSections />
    </>
  );
}

function kitParameter(project: Project, sources: readonly ProjectSource[]): Parameter {
  const bundled = bundledChoiceOf(project);
  const others = [...BUNDLED_CHOICES, ...choicesOfProjects(sources)].filter(
    ({ id }) => id !== bundled?.id && id !== project.source.id,
  );
  return {
    label: "Kit",
    hint: "Another kit opens a copy of this level",
    value: "",
    choices: [
      [bundled?.name ?? project.kit.name, ""],
      ...others.map((each) => ["source" in each ? `The kit of ${each.name}` : each.name, each.id] as const),
      ["A folder of your own…", "folder"],
      ["A zip of your own…", "files"],
    ],
    set(id: string): void {
      const choice = others.find((each) => each.id === id);
      if (choice) changeKit(choice);
      else if (id === "folder" || id === "files") pickFiles(id, (picked) => changeKit(choiceOfFiles(picked)));
    },
  };
}

function modeParameter({ kit, scene }: Project): Parameter {
  const current = modeOfScene(kit, scene);
  // An empty level to draw in is something to start from, so only New offers it.
  const modes = listModes(kit).filter(({ id }) => id !== "drawn" || id === current);
  return {
    label: "Mode",
    hint: "Another mode replaces the level",
    value: current ?? "",
    choices: [
      ...(current ? [] : [["Custom", ""] as const]),
      ...modes.map(({ id, name }) => [id === "drawn" ? "Your own rooms" : name, id] as const),
    ],
    set(id: string): void {
      const mode = modes.find((each) => each.id === id);
      if (mode) changeMode(mode);
    },
  };
}

function levelParameters({ scene }: Project): Parameter[] {
  const { size, seed = DEFAULT_SEED, topology } = scene;
  const resize = (axis: number, length: number, gesture: string): void => {
    const [x, y, z] = size.with(axis, length);
    const next: Vec3 = [x, y, z];
    const fault = sizeFault(next);
    if (fault) {
      warn(fault);
      return;
    }
    setView({ storey: undefined, selected: undefined, area: [] });
    editSettings("Resize", { size: next, pickedSize: undefined }, gesture);
  };
  const lengths = [["Width", 0] as const, ["Depth", 2] as const, ["Storeys", 1] as const].map(
    ([label, axis]): Parameter => ({
      label,
      value: size[axis],
      min: 1,
      whole: true,
      set: (length: number, gesture: string) => resize(axis, length, gesture),
    }),
  );
  const picking: Parameter = {
    label: "Pick size",
    hint: "Each level gets a size that fits its rooms",
    value: isSizePicked(scene),
    set: (picks: boolean) =>
      editSettings(picks ? "Pick the size" : "Keep the size", { pickedSize: picks ? size : undefined }),
  };
  const sizing = canPickSize(scene) ? [...lengths, picking] : lengths;
  const seeding: Parameter = {
    label: "Seed",
    hint: "A whole number or some text",
    value: String(seed),
    set: changeSeed,
  };
  // The size of a sphere, a surface or a graph follows from its topology, so it cannot be edited.
  return [...(topology ? [] : sizing), seeding];
}

function changeSeed(text: string): void {
  try {
    editSettings("Change the seed", { seed: parseSeed(text) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
  }
}
