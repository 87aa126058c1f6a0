import { Crosshair } from "lucide-react";
import { createContext, type ReactNode, useContext, useState } from "react";
import { Button } from "../controls/button.tsx";
import { ChoiceField, type Choices, TypedField } from "../controls/fields.tsx";
import { parseNumber } from "../controls/numbers.ts";
import { choicesOf } from "../controls/parameters.tsx";
import { areaOfCells } from "../scene/cells.ts";
import { selectedCells, useView } from "../state/view-store.ts";
import { labelOfKey } from "../wording.ts";
import {
  type FormShape,
  isRecord,
  labelOfOption,
  optionOf,
  type ShapeOfType,
  startingValue,
  withField,
} from "./form-model.ts";
import type { FieldPath, FormProblem } from "./form-problems.ts";
import { AddItem, ItemRow } from "./item-row.tsx";
import { choicesForKey, type NameScope } from "./name-choices.ts";
import { NamesField } from "./names-field.tsx";
import { formatTuples, parseTuples } from "./tuple-text.ts";

interface FormSurroundings {
  readonly scope: NameScope;
  readonly problem?: FormProblem;
  /** The sentence for an item of the list under `key`. */
  readonly describeItem: (key: string, item: unknown) => string;
}

interface ValueProps<Shape = FormShape> {
  readonly shape: Shape;
  readonly path: FieldPath;
  readonly value: unknown;
  readonly isOptional?: boolean;
  /** Is also told the path of the field that was edited. */
  readonly onChange: (value: unknown, edited: FieldPath) => void;
}

const Surroundings = createContext<FormSurroundings | undefined>(undefined);

const UNSET: Choices = [["Not set", ""]];
const SELECTION = "selection";

/** A form for any value that a schema describes. */
export function SchemaForm({
  shape,
  value,
  onChange,
  ...surroundings
}: FormSurroundings & Omit<ValueProps, "path">): ReactNode {
  return (
    <Surroundings value={surroundings}>
      <ItemFields shape={shape} path={[]} value={value} onChange={onChange} />
    </Surroundings>
  );
}

function useSurroundings(): FormSurroundings {
  const surroundings = useContext(Surroundings);
  if (!surroundings) throw new Error("A field must be inside a SchemaForm.");
  return surroundings;
}

/** What every field shows of its place in the form. */
function useFieldText({ shape, path }: ValueProps): {
  readonly label: string;
  readonly hint?: string;
  readonly showsHint: boolean;
  readonly problem?: string;
} {
  const { problem } = useSurroundings();
  const isHere = problem?.path.join() === path.join();
  const label = labelOfKey(String(path.at(-1)));
  return { label, hint: shape.hint, showsHint: true, problem: isHere ? problem.message : undefined };
}

/** An item's kind was chosen when it was added, so it has no field for that. */
function ItemFields(props: ValueProps): ReactNode {
  const shape = props.shape.type === "union" ? optionOf(props.shape.options, props.value) : props.shape;
  const { problem } = useFieldText(props);
  if (shape?.type !== "object") return <ValueField {...props} />;
  return (
    <>
      {shape.hint && <p className="hint">{shape.hint}.</p>}
      <ObjectFields {...props} shape={shape} />
      {problem && <p className="hint bad">{problem}</p>}
    </>
  );
}

function ObjectFields({
  shape,
  path,
  value,
  isOptional,
  onChange,
}: ValueProps<ShapeOfType<"object">>): ReactNode {
  // Emptying all the fields of an optional group is how it is left out.
  const fields = shape.fields.map((field) => (isOptional ? { ...field, isOptional } : field));
  return fields.map((field) => (
    <ValueField
      key={field.key}
      shape={field.shape}
      path={[...path, field.key]}
      value={isRecord(value) ? value[field.key] : undefined}
      isOptional={field.isOptional}
      onChange={(next, edited) => onChange(withField(value, field, next), edited)}
    />
  ));
}

function ValueField(props: ValueProps): ReactNode {
  const { shape, path, value, isOptional, onChange } = props;
  const text = useFieldText(props);
  const choices = choicesForKey(String(path.at(-1)), useSurroundings().scope);
  const set = (next: unknown): void => onChange(next, path);
  const typed = (parse: (entry: string) => { value?: unknown; problem?: string }) => ({
    ...text,
    placeholder: isOptional ? "Not set" : undefined,
    accept(entry: string): string | undefined {
      const parsed = isOptional && entry.trim() === "" ? {} : parse(entry);
      if (!parsed.problem) set(parsed.value);
      return parsed.problem;
    },
  });

  switch (shape.type) {
    case "constant":
      return null;
    case "boolean":
      return (
        <ChoiceField
          {...text}
          value={String(value ?? "")}
          choices={[...(isOptional ? UNSET : []), ["Yes", "true"], ["No", "false"]]}
          set={(chosen) => set(chosen === "" ? undefined : chosen === "true")}
        />
      );
    case "number": {
      const parse = (entry: string): { value?: number; problem?: string } => {
        const { number, problem } = parseNumber(entry, shape);
        return { value: number, problem };
      };
      return <TypedField {...typed(parse)} isNumeric value={String(value ?? "")} />;
    }
    case "text":
      if (!choices)
        return <TypedField {...typed((entry) => ({ value: entry }))} value={String(value ?? "")} />;
      return (
        <ChoiceField
          {...text}
          value={String(value ?? "")}
          choices={[[choices.length > 0 ? "Choose…" : "There is none", ""], ...choices]}
          set={(name) => set(isOptional && name === "" ? undefined : name)}
        />
      );
    case "names": {
      const names = [value ?? []].flat().map(String);
      const setNames = (next: readonly string[]): void =>
        set(shape.takesOne && next.length === 1 ? next[0] : next);
      const listed = shape.choices ? choicesOf(shape.choices) : choices;
      if (listed) return <NamesField {...text} value={names} choices={listed} set={setNames} />;
      const parse = (entry: string): { value: string[] } => ({
        value: entry.split(/[\s,]+/).filter(Boolean),
      });
      return <TypedField {...typed(parse)} value={names.join(", ")} />;
    }
    case "tuple":
      return (
        <TypedField
          {...typed((entry) => parseTuples(shape, entry))}
          value={formatTuples(shape, value)}
          after={path.at(-1) === "cell" && <SelectedCellButton onChoose={set} />}
        />
      );
    case "object":
      return (
        <fieldset>
          <legend>{text.label}</legend>
          {(text.problem ?? text.hint) && (
            <small className={text.problem && "bad"}>{text.problem ?? text.hint}</small>
          )}
          <ObjectFields {...props} shape={shape} />
        </fieldset>
      );
    case "list":
      return <ListField {...props} shape={shape} />;
    case "union":
      return <UnionField {...props} shape={shape} />;
  }
}

function SelectedCellButton({ onChoose }: { readonly onChoose: (cell: unknown) => void }): ReactNode {
  const selected = useView((view) => view.selected);
  return (
    <Button
      look="icon"
      icon={Crosshair}
      label="Use the selected cell"
      disabled={!selected}
      onClick={() => onChoose(selected)}
    />
  );
}

/** A choice among the options, and the fields of the chosen one. An area can also be taken from the selection. */
function UnionField(props: ValueProps<ShapeOfType<"union">>): ReactNode {
  const {
    shape: { options },
    path,
    value,
    isOptional,
    onChange,
  } = props;
  const text = useFieldText(props);
  const [area, selected] = [useView((view) => view.area), useView((view) => view.selected)];
  const selection = selectedCells({ area, selected });
  const chosen = optionOf(options, value);
  const isArea = optionOf(options, { cells: [] }) !== undefined;
  const choices: Choices = [
    ...(isOptional ? UNSET : []),
    ...options.map((option, index) => [labelOfOption(option), String(index)] as const),
    ...(isArea && selection.length > 0 ? [["What is selected", SELECTION] as const] : []),
  ];
  const choose = (choice: string): void => {
    if (choice === SELECTION) onChange(areaOfCells(selection), path);
    else onChange(choice === "" ? undefined : startingValue(options[Number(choice)]), path);
  };
  const inner = { path, value, onChange };
  return (
    <>
      <ChoiceField
        {...text}
        value={chosen ? String(options.indexOf(chosen)) : ""}
        choices={choices}
        set={choose}
      />
      {chosen && chosen.type !== "constant" && (
        <fieldset aria-label={text.label}>
          {chosen.type === "object" ? (
            <ObjectFields {...inner} shape={chosen} />
          ) : (
            <ValueField {...inner} shape={chosen} path={[...path, labelOfOption(chosen)]} />
          )}
        </fieldset>
      )}
    </>
  );
}

function ListField(props: ValueProps<ShapeOfType<"list">>): ReactNode {
  const { shape, path, value, onChange } = props;
  const { label, hint, problem } = useFieldText(props);
  const { describeItem } = useSurroundings();
  const [open, setOpen] = useState<number>();
  const items: readonly unknown[] = Array.isArray(value) ? value : [];
  const key = String(path.at(-1));
  const add = (item: unknown): void => {
    setOpen(items.length);
    onChange([...items, item], [...path, items.length]);
  };
  const remove = (index: number): void => {
    setOpen(undefined);
    onChange(items.toSpliced(index, 1), path);
  };
  return (
    <section aria-label={label}>
      <header>
        <h3>{label}</h3>
        <AddItem noun={`${key.replace(/s$/, "")} to it`} shape={shape.item} onAdd={add} />
      </header>
      {(problem ?? hint) && <small className={problem && "bad"}>{problem ?? hint}</small>}
      <ul className="checks">
        {[...items.keys()].map((index) => (
          <ItemRow
            key={index}
            sentence={describeItem(key, items[index])}
            isOpen={index === open}
            onToggle={() => setOpen(index === open ? undefined : index)}
            onRemove={() => remove(index)}
          >
            <ItemFields
              shape={shape.item}
              path={[...path, index]}
              value={items[index]}
              onChange={(next, edited) => onChange(items.with(index, next), edited)}
            />
          </ItemRow>
        ))}
      </ul>
    </section>
  );
}
