import { Trash2 } from "lucide-react";
import { type CSSProperties, type ReactNode, useState } from "react";
import type { Region } from "../../index.ts";
import { categoriesOf, DEFAULT_RINGS } from "../../tools/index.ts";
import { editRegion } from "../actions/region-editing.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { MAX_WEIGHT, withTableEntry } from "../scene/region-edits.ts";
import { useProject } from "../state/project-store.ts";

/** A kit without categories has one for each module, and a table of those would be too large to show. */
const MAX_CATEGORIES = 40;

interface TableDialogProps {
  readonly region: Region;
  readonly index: number;
  readonly onClose: () => void;
}

export function TableDialog({ region: { name, table = {} }, index, onClose }: TableDialogProps): ReactNode {
  const { kit, scene } = useProject();
  const { rings = DEFAULT_RINGS } = scene;
  const [ring, setRing] = useState(0);
  const all = categoriesOf(kit);
  const categories = all.slice(0, MAX_CATEGORIES);
  const rows = new Map(
    Object.entries(table).map(([candidate, row]) => [candidate, new Map(Object.entries(row[ring] ?? {}))]),
  );
  const largest = [...rows.values()].reduce((most, row) => Math.max(most, ...row.values()), 1);

  const entry = (candidate: string, placed: string): ReactNode => {
    const value = rows.get(candidate)?.get(placed) ?? 0;
    const enter = (input: HTMLInputElement): void => {
      const typed = Number(input.value.replace(",", "."));
      const next = Math.abs(typed) <= MAX_WEIGHT ? typed : value;
      input.value = String(next || "");
      if (next !== value)
        editRegion("Change a table", index, { table: withTableEntry(table, candidate, ring, placed, next) });
    };
    return (
      <input
        key={`${ring} ${value}`}
        inputMode="decimal"
        aria-label={`${candidate} near ${placed}`}
        defaultValue={value || ""}
        style={{ "--share": Math.max(0, value / largest) } as CSSProperties}
        onBlur={({ target }) => enter(target)}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
      />
    );
  };

  return (
    <Dialog title={`Table of ${name}`} onClose={onClose}>
      <div className="row">
        {[...rings.keys()].map((each) => (
          <Button
            key={each}
            look="quiet"
            label={`Ring ${each + 1}`}
            pressed={each === ring}
            onClick={() => setRing(each)}
          />
        ))}
      </div>
      <div className="weight-table">
        <table>
          <thead>
            <tr>
              <td />
              {categories.map((placed) => (
                <th key={placed} scope="col">
                  {placed}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {categories.map((candidate) => (
              <tr key={candidate}>
                <th scope="row">{candidate}</th>
                {categories.map((placed) => (
                  <td key={placed}>{entry(candidate, placed)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <footer>
        <p className="hint">
          How much each row's category likes to have each column's in this ring.
          {all.length > categories.length &&
            ` It shows ${categories.length} of ${all.length}: give the kit's modules categories to group them.`}
        </p>
        <Button
          icon={Trash2}
          label="Clear"
          disabled={rows.size === 0}
          onClick={() => editRegion("Clear a table", index, { table: undefined })}
        />
      </footer>
    </Dialog>
  );
}
