import type { ReactNode } from "react";
import type { Agent, Analysis, Kit } from "../../index.ts";
import type { KitDocument } from "../../tools/index.ts";
import { editKit } from "../actions/kit-editing.ts";
import { FoldedSection } from "../controls/folded-section.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import { titled } from "../wording.ts";

type KitChange<Value> = (value: Value, document: KitDocument, kit: Kit) => Partial<KitDocument>;

/** A form to correct the settings that were guessed for a kit of meshes. */
export function KitSettings({
  kit,
  analysis,
}: {
  readonly kit: Kit;
  readonly analysis: Analysis;
}): ReactNode {
  return (
    <FoldedSection title={kit.parts ? "The player's size" : "Cells, matching and the player"}>
      <Parameters of={kitParameters(kit, analysis)} />
    </FoldedSection>
  );
}

function kitParameters({ cellSize, agent, parts }: Kit, { layout, matching }: Analysis): Parameter[] {
  const setter =
    <Value,>(label: string, changes: KitChange<Value>) =>
    (value: Value, gesture: string): void =>
      editKit(
        `Changed the ${label.toLowerCase()}`,
        (document, kit) => ({ ...document, ...changes(value, document, kit) }),
        gesture,
      );
  const length = (
    label: string,
    value: number,
    changes: KitChange<number>,
    hint = "In metres",
    min = 0.001,
  ): Parameter => ({
    label,
    hint,
    value,
    min,
    step: 0.01,
    set: setter(label, changes),
  });
  const agentLength = (label: string, key: keyof Agent, hint?: string, min?: number): Parameter =>
    length(
      label,
      agent[key] ?? 0,
      (value, document) => ({ agent: { ...document.agent, [key]: value } }),
      hint,
      min,
    );
  const ofCells: Parameter[] = [
    length("Cell width", cellSize[0], (width, _, { cellSize: [x, y, z] }) => ({
      cellSize: [width, y, (z * width) / x],
    })),
    length("Cell height", cellSize[1], (height, _, { cellSize: [x, , z] }) => ({ cellSize: [x, height, z] })),
    {
      label: "Layout",
      hint: "Whether modules lie side by side only, or also stack",
      value: layout,
      choices: choicesOf(["flat", "stacked"], titled),
      set: setter("Layout", (value: string) => ({ layout: value === "flat" ? "flat" : "stacked" })),
    },
    {
      label: "Tolerance, %",
      hint: "How far apart two outlines may lie and still fit, as a share of the cell's width",
      value: matching.tolerance * 100,
      min: 0.1,
      max: 20,
      step: 0.1,
      set: setter("Tolerance", (percent: number, document) => ({
        matching: { ...document.matching, tolerance: Number((percent / 100).toPrecision(3)) },
      })),
    },
    {
      label: "Match colours",
      value: matching.colour,
      set: setter("Matching", (colour: boolean, document) => ({
        matching: { ...document.matching, colour },
      })),
    },
  ];
  return [
    // A kit of parts takes its cells from its walls, and matches nothing.
    ...(parts ? [] : ofCells),
    agentLength("Player's radius", "radius"),
    agentLength("Player's height", "height"),
    agentLength("Player's climb", "climb"),
    agentLength("Player's drop", "drop", "The deepest fall that a route may use, in metres", 0),
    agentLength("Player's jump", "jump", "The highest ledge to jump onto, in metres", 0),
  ];
}
