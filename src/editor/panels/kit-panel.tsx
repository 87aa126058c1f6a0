import { CircleCheck, FolderOpen, Save, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  counted,
  type Diagnosis,
  type KitDocument,
  type SocketReference,
  UNPLACEABLE_CAUSES,
  withOverride,
} from "../../tools/index.ts";
import { activeModule, setActiveModule } from "../actions/editing.ts";
import { editKit, saveKit, useKitDetails } from "../actions/kit-editing.ts";
import { chooseFiles } from "../actions/opening.ts";
import { Button } from "../controls/button.tsx";
import { ModuleGrid } from "../controls/module-grid.tsx";
import { Section } from "../controls/section.tsx";
import { type OverrideKind, withoutOverride } from "../scene/kit-edits.ts";
import { nameSocket } from "../scene/sockets.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { titled } from "../wording.ts";
import { KitInventory } from "./kit-inventory.tsx";
import { KitSettings } from "./kit-settings.tsx";

/** How many findings are listed until the rest are asked for. */
const COLLAPSED_FINDINGS = 2;
const MAX_GAPS = 3;

export function KitPanel(): ReactNode {
  const { kit } = useProject();
  const details = useKitDetails();
  const active = activeModule(
    kit,
    useView((view) => view.module),
  );
  // Raised copies are not listed, since they take their settings from the tile that they are made from.
  const modules = kit.modules.filter(({ raisedFrom }) => raisedFrom === undefined);
  const unplaceable = new Set(details?.diagnosis?.unplaceable.map(({ module }) => module));
  return (
    <>
      <Section
        title={kit.name}
        aside={
          <small>{`${counted(modules.length, "module")} · ${kit.cellSize.map((length) => Number(length.toPrecision(3))).join(" × ")} m`}</small>
        }
      >
        <div className="row">
          <Button
            icon={FolderOpen}
            label="Open a kit"
            hint="Choose a folder, or drop a folder, a zip or a file on the page"
            onClick={() => chooseFiles("folder")}
          />
          <Button icon={Save} label="Save kit.json" disabled={!details?.file} onClick={saveKit} />
        </div>
      </Section>
      <KitInventory kit={kit} withNotes />
      {kit.analysis && <KitSettings kit={kit} analysis={kit.analysis} />}
      {details?.diagnosis ? (
        <DiagnosisSection diagnosis={details.diagnosis} warnings={kit.warnings} />
      ) : (
        <Section title="Diagnosis" aside={<small>Working…</small>} />
      )}
      {details?.file?.document.overrides && <Overrides overrides={details.file.document.overrides} />}
      <Section title="Modules">
        <ModuleGrid
          kit={kit}
          modules={modules}
          chosen={active}
          flagged={unplaceable}
          onChoose={setActiveModule}
        />
      </Section>
    </>
  );
}

function DiagnosisSection({
  diagnosis,
  warnings,
}: {
  readonly diagnosis: Diagnosis;
  readonly warnings: readonly string[];
}): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const { nearMisses, unplaceable, unmatched, islands, oneWay, gaps } = diagnosis;
  const { kit } = useProject();
  const named = (socket: string): string => nameSocket(kit, socket);
  const finding = (key: string, text: ReactNode, action?: ReactNode): ReactNode => (
    <li key={key}>
      <p>{text}</p>
      {action}
    </li>
  );
  const misses = nearMisses.map(({ sockets, differsIn, distance, override }) =>
    finding(
      `near ${sockets}`,
      <>
        Near miss: <FaceLink to={override.allow[0][0]} /> and <FaceLink to={override.allow[0][1]} />{" "}
        {differsIn === "shape"
          ? `are ${Number((distance * 1000).toPrecision(2))} mm apart`
          : "differ in colour"}
        .
      </>,
      <Button
        label="Accept"
        aria-label={`Accept ${sockets.map(named).join(" and ")}`}
        onClick={() =>
          editKit(`Let ${sockets.map(named).join(" and ")} fit`, (document) =>
            withOverride(document, override),
          )
        }
      />,
    ),
  );
  // Near misses come first if the kit has problems, which they may explain. Otherwise they are only suggestions.
  const isSound = unplaceable.length + unmatched.length + islands.length === 0;
  const findings = [
    ...(isSound ? [] : misses),
    ...unplaceable.map(({ module, face, cause, exceptAtEdge }) =>
      finding(
        `unplaceable ${module}`,
        <>
          {exceptAtEdge ? "Only at the edge" : "Never placed"}: <FaceLink to={{ module, face }} />{" "}
          {UNPLACEABLE_CAUSES[cause]}.
        </>,
      ),
    ),
    ...unmatched.map(({ socket, faces }) =>
      finding(
        `unmatched ${socket}`,
        <>
          No partner: {named(socket) === socket && `${socket}, on `}
          <FaceLink to={faces[0]} />
          {faces.length > 1 && ` and ${faces.length - 1} more`}.
        </>,
      ),
    ),
    ...islands.map((names) => finding(`island ${names}`, `These never meet the rest: ${names.join(", ")}.`)),
    ...oneWay.map(([from, to]) =>
      finding(`one way ${from} ${to}`, `${from} lists ${to}, but ${to} does not list ${from}.`),
    ),
    ...[...new Set(warnings)].map((warning) => finding(warning, warning)),
  ];
  const missing = gaps.slice(0, MAX_GAPS).map(({ neighbours, share }) => {
    const around = Object.entries(neighbours).map(([face, socket]) => `${named(socket)} at ${face}`);
    return finding(
      `gap ${around}`,
      `No module fits between ${around.join(", ")}: ${Math.round(share * 100)}% of dead ends.`,
    );
  });
  const all = [...findings, ...(isSound ? misses : []), ...missing];
  const shown = showsAll ? all : findings.slice(0, COLLAPSED_FINDINGS);
  return (
    <Section
      title="Diagnosis"
      aside={
        (showsAll || all.length > shown.length) && (
          <Button
            look="quiet"
            label={showsAll ? "Fewer" : `${all.length - shown.length} more`}
            onClick={() => setShowsAll(!showsAll)}
          />
        )
      }
    >
      {isSound && (
        <p className="row hint">
          <CircleCheck aria-hidden className="good" /> Every module can be placed, and every socket has a
          partner.
        </p>
      )}
      {shown.length > 0 && <ul className="findings">{shown}</ul>}
    </Section>
  );
}

function Overrides({ overrides }: { readonly overrides: NonNullable<KitDocument["overrides"]> }): ReactNode {
  const kinds = Object.entries(overrides) as [OverrideKind, SocketReference[][]][];
  return (
    <Section title="Overrides">
      <ul className="findings">
        {kinds.flatMap(([kind, lists]) =>
          [...lists.keys()].map((index) => {
            const text = `${titled(kind)} ${lists[index].map(nameOf).join(" and ")}`;
            return (
              <li key={kind + index}>
                <p>{text}</p>
                <Button
                  look="icon"
                  icon={X}
                  label={`Remove: ${text}`}
                  onClick={() =>
                    editKit("Removed an override", (document) => withoutOverride(document, kind, index))
                  }
                />
              </li>
            );
          }),
        )}
      </ul>
    </Section>
  );
}

function nameOf(reference: SocketReference): string {
  return typeof reference === "string" ? reference : `${reference.module} ${reference.face}`;
}

function FaceLink({ to }: { readonly to: SocketReference }): ReactNode {
  if (typeof to === "string") return to;
  return (
    <button type="button" className="link" onClick={() => setView({ module: to.module, face: to.face })}>
      {nameOf(to)}
    </button>
  );
}
