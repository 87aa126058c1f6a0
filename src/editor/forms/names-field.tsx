import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { type Choices, type FieldProps, FieldRow } from "../controls/fields.tsx";

interface NamesFieldProps extends FieldProps<readonly string[]> {
  readonly choices: Choices;
  readonly set: (names: readonly string[]) => void;
}

/** Some names out of many: a list to add one from, and a chip for each that is chosen. */
export function NamesField(props: NamesFieldProps): ReactNode {
  const { label, value, choices, set } = props;
  const left = choices.filter(([, name]) => !value.includes(name));
  const shown = (name: string): string => choices.find(([, each]) => each === name)?.[0] ?? name;
  return (
    <FieldRow {...props}>
      {(attributes) => (
        <div className="names">
          {value.length > 0 && (
            <ul className="chips">
              {[...new Set(value)].map((name) => (
                <li key={name}>
                  <span title={shown(name)}>{shown(name)}</span>
                  <Button
                    look="icon"
                    icon={X}
                    label={`Remove ${shown(name)} from ${label}`}
                    onClick={() => set(value.filter((each) => each !== name))}
                  />
                </li>
              ))}
            </ul>
          )}
          <select {...attributes} value="" onChange={({ target }) => set([...value, target.value])}>
            <option value="">
              {choices.length === 0 ? "The kit has none" : value.length > 0 ? "Add…" : "Choose…"}
            </option>
            {left.map(([text, name]) => (
              <option key={name} value={name}>
                {text}
              </option>
            ))}
          </select>
        </div>
      )}
    </FieldRow>
  );
}
