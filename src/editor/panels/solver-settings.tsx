import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { Border, Kit, SolverSettings } from "../../index.ts";
import { CELL_ORDERS, RECOVERIES, VARIANT_CHOICES } from "../../solver/index.ts";
import { watchSolver } from "../actions/replaying.ts";
import { Button } from "../controls/button.tsx";
import { FoldedSection } from "../controls/folded-section.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import type { Project } from "../project/project.ts";
import { describeSocket } from "../scene/sockets.ts";
import { editSettings, useProject } from "../state/project-store.ts";
import { titled } from "../wording.ts";

/** How the solver searches, and what lies beyond the level's edges. */
export function SolverSections(): ReactNode {
  const project = useProject();
  return (
    <>
      <FoldedSection title="Solver">
        <Parameters of={solverParameters(project)} />
        <div className="row">
          <Button
            icon={Play}
            label="Watch it solve"
            hint="Step, play and rewind the solver on this seed"
            onClick={watchSolver}
          />
        </div>
      </FoldedSection>
      {!project.scene.topology && (
        <FoldedSection title="Borders">
          <Parameters of={borderParameters(project)} />
        </FoldedSection>
      )}
    </>
  );
}

function solverParameters({ scene, kit }: Project): Parameter[] {
  const choice = (
    label: string,
    key: keyof SolverSettings,
    names: readonly string[],
    hint: string,
  ): Parameter => ({
    label,
    hint,
    value: String(scene.solver?.[key] ?? kit.solver?.[key] ?? names[0]),
    choices: choicesOf(names, titled),
    set: (value: string) =>
      editSettings(`Change the ${label.toLowerCase()}`, { solver: { ...scene.solver, [key]: value } }),
  });
  return [
    choice("Cell order", "cellOrder", CELL_ORDERS, "Which cell is decided next"),
    choice("Module choice", "variantChoice", VARIANT_CHOICES, "Which module that cell gets"),
    choice(
      "Recovery",
      "recovery",
      RECOVERIES,
      "What follows when backtracking does not get past a contradiction",
    ),
    {
      label: "Fallback",
      hint: "Fills cells that nothing fits",
      value: scene.fallback ?? "",
      choices: [["None", ""], ...choicesOf(kit.modules.map(({ name }) => name))],
      set: (name: string) => editSettings("Change the fallback", { fallback: name || undefined }),
    },
  ];
}

const WRAPS = [
  ["No", ""],
  ["Along x", "x"],
  ["Along z", "z"],
  ["Along x and z", "xz"],
] as const;

function borderParameters({ scene, kit }: Project): Parameter[] {
  const borders = (["ground", "sky", "sides"] as const).map((side): Parameter => {
    const own = scene.borders?.[side];
    const value = JSON.stringify(own) ?? "";
    const choices: [string, string][] = [
      ["As the kit says", ""],
      ["Anything", "null"],
      ...socketsFacing(side, kit).map(([socket, module]): [string, string] => [
        describeSocket(kit, socket, module),
        JSON.stringify(socket),
      ]),
    ];
    const set = (text: string): void => {
      const border: Border | undefined = text === "" ? undefined : JSON.parse(text);
      const all = Object.entries({ ...scene.borders, [side]: border }).filter(
        ([, each]) => each !== undefined,
      );
      editSettings("Change a border", { borders: all.length > 0 ? Object.fromEntries(all) : undefined });
    };
    const isListed = choices.some(([, each]) => each === value);
    return {
      label: titled(side),
      hint: "The socket that lies beyond the level",
      value,
      choices: isListed ? choices : [...choices, ["As the scene says", value]],
      set,
    };
  });
  const wrapped = scene.wrap?.toSorted().join("") ?? "";
  const wrap: Parameter = {
    label: "Wrap",
    hint: "Join opposite edges, so that the level tiles",
    value: wrapped,
    choices: WRAPS.some(([, axes]) => axes === wrapped)
      ? WRAPS
      : [...WRAPS, [`Along ${scene.wrap?.join(" and ")}`, wrapped]],
    set: (axes: string) =>
      editSettings("Change the wrapping", {
        wrap: axes ? (["x", "y", "z"] as const).filter((axis) => axes.includes(axis)) : undefined,
      }),
  };
  return [...borders, wrap];
}

/** The sockets that this border can be set to, each with a module that has it. */
function socketsFacing(side: "ground" | "sky" | "sides", { modules, sockets }: Kit): [string, string][] {
  const found = new Map<string, string>();
  for (const module of modules) {
    for (const [face, socket] of Object.entries(module.sockets))
      if (face.endsWith("y") === (side !== "sides") && sockets.has(socket) && !found.has(socket))
        found.set(socket, module.name);
  }
  return [...found];
}
