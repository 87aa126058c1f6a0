import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Face, Kit, Module } from "../../index.ts";
import {
  counted,
  facesBySocket,
  type KitDocument,
  type ModuleEntry,
  type SocketReference,
  withOverride,
} from "../../tools/index.ts";
import { activeModule, setActiveModule } from "../actions/editing.ts";
import { editKit, useKitDetails } from "../actions/kit-editing.ts";
import { Button } from "../controls/button.tsx";
import { Thumbnail } from "../controls/module-grid.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { entryOf, withEntry, withLabel, withoutPair } from "../scene/kit-edits.ts";
import { borderFitting, describeSocket, modulesFitting, nameSocket, socketColour } from "../scene/sockets.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";

interface ModuleProps {
  readonly kit: Kit;
  readonly module: Module;
  /** Undefined where the rules cannot be edited. */
  readonly document?: KitDocument;
}

/** One module of the kit: its settings, its sockets, and what fits the chosen one. */
export function ModulePanel(): ReactNode {
  const { kit } = useProject();
  const module = activeModule(
    kit,
    useView((view) => view.module),
  );
  const chosen = useView((view) => view.face);
  const details = useKitDetails();
  const isLearned = kit.analysis === undefined;
  const hasNoEntry = Boolean(kit.parts || module.prop);
  const document = isLearned || hasNoEntry ? undefined : details?.file?.document;
  const faces = (Object.entries(module.sockets) as [Face, string][]).filter(([, socket]) =>
    kit.sockets.has(socket),
  );
  return (
    <>
      <Section
        title={module.name}
        aside={module.otherCells && <small>{counted(module.otherCells.length + 1, "cell")}</small>}
      >
        {isLearned && !details?.file ? (
          <p className="hint">This kit is learned from a level. To change it, change that level.</p>
        ) : hasNoEntry ? (
          <p className="hint">
            {module.prop
              ? `A prop, with the place "${module.prop.place}".`
              : "It is put together from the kit's parts."}{" "}
            The kit file changes that, under "{module.prop ? "props" : "roles"}".
          </p>
        ) : (
          <Parameters key={module.name} of={moduleParameters(module, isLearned)} />
        )}
      </Section>
      <Section title="Sockets">
        <ul className="rows">
          {faces.map(([face, socket]) => {
            const fitting = modulesFitting(kit, socket, face).length;
            const border = fitting === 0 && borderFitting(kit, socket, face);
            return (
              <li key={face}>
                <button
                  type="button"
                  className="choice"
                  aria-pressed={face === chosen}
                  onClick={() => setView({ face: face === chosen ? undefined : face })}
                >
                  <b>{face}</b> <i className="swatch" style={{ background: socketColour(kit, socket) }} />{" "}
                  {nameSocket(kit, socket)}{" "}
                  <small className={fitting === 0 && !border ? "bad" : undefined}>
                    fits {border || counted(fitting, "module")}
                  </small>
                </button>
              </li>
            );
          })}
        </ul>
      </Section>
      {chosen && kit.sockets.has(module.sockets[chosen]) && (
        <FaceDetails kit={kit} module={module} document={document} face={chosen} />
      )}
    </>
  );
}

function moduleParameters(module: Module, isLearned: boolean): Parameter[] {
  const change = (what: string, changes: Partial<ModuleEntry>, gesture?: string): void =>
    editKit(
      `Changed the ${what} of ${module.name}`,
      (document) => withEntry(document, module, changes),
      gesture,
    );
  const tagsIn = (text: string): string[] => text.split(",").flatMap((tag) => tag.trim() || []);
  const symmetry: Parameter[] = [
    {
      label: "May turn",
      value: module.orientations.some(({ turns }) => turns > 0),
      set: (turns: boolean) => change("symmetry", { turns }),
    },
    {
      label: "May mirror",
      value: module.orientations.some(({ mirrored }) => mirrored),
      set: (mirror: boolean) => change("symmetry", { mirror }),
    },
  ];
  return [
    {
      label: "Weight",
      hint: "0 means only where pinned or nothing else fits",
      value: module.weight,
      min: 0,
      step: 0.01,
      set: (weight: number, gesture: string) => change("weight", { weight }, gesture),
    },
    {
      label: "Tags",
      hint: "With commas between, such as: spawn, cover",
      value: module.tags.join(", "),
      set: (text: string) => change("tags", { tags: tagsIn(text) }),
    },
    {
      label: "Category",
      hint: "What regions count it as",
      value: module.category ?? "",
      set: (text: string) => change("category", { category: text.trim() || undefined }),
    },
    ...(isLearned ? [] : symmetry),
  ];
}

function FaceDetails({ kit, module, document, face }: ModuleProps & { readonly face: Face }): ReactNode {
  const socket = module.sockets[face];
  const fits = [...(kit.sockets.get(socket)?.fits ?? [])];
  const faces = facesBySocket(kit);
  // An override refers to a face where it can, since a derived socket's name may change with the meshes.
  const referenceTo = (other: string): SocketReference => faces.get(other)?.[0] ?? other;
  const compatible = [...faces].flatMap(([other, [first]]) =>
    first.face.endsWith("y") === face.endsWith("y") ? other : [],
  );
  const named = (each: string): string => nameSocket(kit, each);
  const own = { module: module.name, face };

  const overridePair = (kind: "allow" | "forbid", other: string): void =>
    editKit(
      `${kind === "allow" ? "Let" : "Forbade"} ${named(socket)} and ${named(other)} ${kind === "allow" ? "fit" : "to fit"}`,
      (old) => withOverride(withoutPair(old, kit, [socket, other]), { [kind]: [[own, referenceTo(other)]] }),
    );
  const others = (names: readonly string[]): [string, string][] => [
    ["Choose…", ""],
    ...choicesOf(names, (name) => describeSocket(kit, name, faces.get(name)?.[0].module)),
  ];
  const parameters: Parameter[] = [
    {
      label: "Label",
      hint: "Names this face's socket, whatever the mesh looks like. Empty leaves it to the mesh",
      value: (document && entryOf(document, module)?.sockets?.[face]) ?? "",
      set: (label: string) =>
        editKit(`Labelled ${module.name} ${face}`, (old, built) =>
          withLabel(old, built, module, face, label.trim()),
        ),
    },
    {
      label: "Also fits",
      value: "",
      choices: others(compatible.filter((other) => !fits.includes(other))),
      set: (other: string) => overridePair("allow", other),
    },
    {
      label: "Merge into",
      hint: "Every face with this socket gets the other",
      value: "",
      choices: others(compatible.filter((other) => other !== socket)),
      set: (other: string) =>
        editKit(`Merged ${named(socket)} into ${named(other)}`, (old) =>
          withOverride(old, { merge: [[referenceTo(other), own]] }),
        ),
    },
  ];

  return (
    <Section
      title={`Face ${face}`}
      aside={
        document && (
          <Button
            look="quiet"
            label="Split off"
            hint="Give this face a socket of its own"
            onClick={() =>
              editKit(`Split off ${module.name} ${face}`, (old) => withOverride(old, { split: [[own]] }))
            }
          />
        )
      }
    >
      {document && <Parameters key={`${module.name} ${face}`} of={parameters} />}
      <ul className="chips" aria-label="Sockets that fit">
        {fits.map((other) => (
          <li key={other}>
            <i className="swatch" style={{ background: socketColour(kit, other) }} /> {named(other)}
            {document && (
              <Button
                look="icon"
                icon={X}
                label={`Forbid ${named(other)}`}
                onClick={() => overridePair("forbid", other)}
              />
            )}
          </li>
        ))}
      </ul>
      <div className="module-grid">
        {modulesFitting(kit, socket, face).map((other) => (
          <button
            key={other.name}
            type="button"
            className="card"
            title={other.name}
            onClick={() => setActiveModule(other)}
          >
            <Thumbnail kit={kit} module={other} />
            <span>{other.name}</span>
          </button>
        ))}
      </div>
    </Section>
  );
}
