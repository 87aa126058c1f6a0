import { Circle, CircleCheck, CircleX, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Obstacle } from "../../index.ts";
import { sentence } from "../../tools/index.ts";
import { withPlaceNames } from "../scene/place-names.ts";
import { useProject } from "../state/project-store.ts";
import { type ChecklistRow, setView, useView } from "../state/view-store.ts";

/** A row's icon, what it means, and its class. */
export type RowMark = readonly [icon: LucideIcon, state: string, tone: string];

interface CheckProps {
  /** Undefined until it has been checked. */
  readonly ok: boolean | "warning" | undefined;
  readonly title?: ReactNode;
  readonly measured: string;
  readonly wanted?: string;
  readonly reasons?: readonly Obstacle[];
  readonly row: ChecklistRow;
  readonly children?: ReactNode;
}

export function Check({ ok, title, measured, wanted, reasons, row, children }: CheckProps): ReactNode {
  const isChosen = useIsChosen(row);
  const { kit, scene } = useProject();
  const mark: RowMark =
    ok === undefined
      ? [Circle, "Not checked", ""]
      : ok === "warning"
        ? [TriangleAlert, "Warning", "warning"]
        : ok
          ? [CircleCheck, "Met", "good"]
          : [CircleX, "Not met", "bad"];
  return (
    <li>
      <RowButton row={row} mark={mark}>
        {title && <strong>{title}</strong>} <small>{withPlaceNames(kit, scene, measured)}</small>{" "}
        {wanted && (isChosen || !ok) && <small className="wanted">{wanted}</small>}
        {reasons?.map(({ message }) => (
          <small key={message} className="wanted">
            {withPlaceNames(kit, scene, sentence(message))}
          </small>
        ))}
      </RowButton>
      {children}
    </li>
  );
}

interface RowButtonProps {
  readonly row: ChecklistRow;
  readonly mark: RowMark;
  readonly children: ReactNode;
}

/** Shows a row's evidence in the scene. */
export function RowButton({ row, mark: [Icon, state, tone], children }: RowButtonProps): ReactNode {
  const isChosen = useIsChosen(row);
  return (
    <button
      type="button"
      className="check"
      title="Show it in the scene"
      aria-pressed={isChosen}
      onClick={() => setView({ highlightedRow: isChosen ? undefined : row })}
    >
      <Icon className={tone} role="img" aria-label={state} />
      <span>{children}</span>
    </button>
  );
}

function useIsChosen(row: ChecklistRow): boolean {
  return useView((view) => JSON.stringify(view.highlightedRow) === JSON.stringify(row));
}
