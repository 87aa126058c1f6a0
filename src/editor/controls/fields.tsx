import { type KeyboardEvent, type PointerEvent, type ReactNode, useId, useRef, useState } from "react";
import { useIsBusy } from "../state/tasks.ts";
import { formatNumber, type NumberRange, parseNumber, stepNumber } from "./numbers.ts";

/** What every field has. `set` is called once for each entry, and only if that changes the value. */
export interface FieldProps<Value> {
  readonly label: string;
  readonly hint?: string;
  /** Whether the hint is written under the field. Otherwise it is a tooltip. */
  readonly showsHint?: boolean;
  /** Why the value was not accepted. */
  readonly problem?: string;
  readonly value: Value;
  /** The changes of one drag or one entry share a `gesture`, to be undone together. */
  set(value: Value, gesture: string): void;
}

/** How far a number's handle is dragged for one step, in pixels. */
const PIXELS_PER_STEP = 6;

let gestureCount = 0;

function newGesture(): string {
  return `field ${++gestureCount}`;
}

/** A change may wait for a task, such as rebuilding the kit. Until that ends, the field shows what was entered. */
function useEntry<Value>({
  value,
  set,
}: FieldProps<Value>): [Value, (value: Value, gesture?: string) => void] {
  const isBusy = useIsBusy();
  const [entered, setEntered] = useState<{ readonly value: Value }>();
  if (entered && !isBusy) setEntered(undefined);
  const shown = entered ? entered.value : value;
  const enter = (next: Value, gesture = newGesture()): void => {
    if (next === shown) return;
    set(next, gesture);
    setEntered({ value: next });
  };
  return [shown, enter];
}

/** The attributes that tie a control to its label and to the note under it. */
interface ControlAttributes {
  readonly id: string;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby"?: string;
}

interface FieldRowProps extends Pick<FieldProps<unknown>, "label" | "hint" | "showsHint" | "problem"> {
  readonly children: (attributes: ControlAttributes) => ReactNode;
}

export function FieldRow({ label, hint, showsHint, problem, children }: FieldRowProps): ReactNode {
  const id = useId();
  const note = problem ?? (showsHint ? hint : undefined);
  return (
    <div className="field" title={showsHint ? undefined : hint}>
      <label htmlFor={id}>{label}</label>
      <div className="control">
        {children({ id, "aria-invalid": problem !== undefined, "aria-describedby": note && `${id}-note` })}
      </div>
      {note && (
        <small id={`${id}-note`} className={problem && "bad"} aria-live="polite">
          {note}
        </small>
      )}
    </div>
  );
}

interface TypedFieldProps extends Omit<FieldProps<string>, "set"> {
  readonly placeholder?: string;
  readonly isNumeric?: boolean;
  /** Takes what was typed, or returns why it cannot. */
  readonly accept: (text: string) => string | undefined;
  /** For the up and down arrows. */
  readonly onStep?: (steps: number) => void;
  readonly before?: ReactNode;
  readonly after?: ReactNode;
}

/** Text is accepted on Enter or on leaving the field, whichever comes first. Esc takes it back. */
export function TypedField(props: TypedFieldProps): ReactNode {
  const { value, placeholder, isNumeric, accept, onStep, before, after } = props;
  const [typed, setTyped] = useState<{
    readonly text: string;
    readonly problem?: string;
    readonly over: string;
  }>();
  // A refused text gives way when the value changes, as on an undo.
  if (typed?.problem && typed.over !== value) setTyped(undefined);
  const finish = (): void => {
    if (!typed || typed.problem) return;
    const problem = typed.text === value ? undefined : accept(typed.text);
    setTyped(problem === undefined ? undefined : { ...typed, problem, over: value });
  };
  const handleKey = (event: KeyboardEvent): void => {
    if (event.key === "Enter") finish();
    else if (event.key === "Escape" && typed) {
      event.preventDefault();
      event.stopPropagation();
      setTyped(undefined);
    } else if (onStep && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
      event.preventDefault();
      setTyped(undefined);
      onStep((event.key === "ArrowUp" ? 1 : -1) * (event.shiftKey ? 10 : 1));
    }
  };
  return (
    <FieldRow {...props} problem={typed?.problem ?? props.problem}>
      {(attributes) => (
        <>
          {before}
          <input
            {...attributes}
            type="text"
            className={isNumeric ? "number" : undefined}
            autoComplete="off"
            spellCheck={false}
            placeholder={placeholder}
            value={typed?.text ?? value}
            onChange={({ target }) => setTyped({ text: target.value, over: value })}
            onKeyDown={handleKey}
            onBlur={finish}
          />
          {after}
        </>
      )}
    </FieldRow>
  );
}

export function TextField(props: FieldProps<string>): ReactNode {
  const [value, enter] = useEntry(props);
  return <TypedField {...props} value={value} accept={(text) => void enter(text)} />;
}

/** A number that is typed, stepped with the arrow keys, or dragged. One with two bounds has a slider. */
export function NumberField(props: FieldProps<number> & NumberRange): ReactNode {
  const { label, min, max, step = 1 } = props;
  const [value, enter] = useEntry(props);
  const drag = useRef<{ readonly gesture: string; readonly x: number; readonly value: number }>(undefined);
  const dragging = {
    onPointerDown: ({ clientX }: PointerEvent): void => {
      drag.current = { gesture: newGesture(), x: clientX, value };
    },
    onKeyDown: (): void => {
      drag.current = undefined;
    },
  };
  const scrub = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (!drag.current || !currentTarget.hasPointerCapture(pointerId)) return;
    const steps = Math.trunc((clientX - drag.current.x) / PIXELS_PER_STEP);
    enter(stepNumber(drag.current.value, steps, props), drag.current.gesture);
  };
  const accept = (text: string): string | undefined => {
    const { number, problem } = parseNumber(text, props);
    if (number !== undefined) enter(number);
    return problem;
  };
  const handle =
    min !== undefined && max !== undefined ? (
      <input
        type="range"
        aria-label={`${label} slider`}
        tabIndex={-1}
        {...{ min, max, step, value, ...dragging }}
        onChange={({ target }) => enter(target.valueAsNumber, drag.current?.gesture)}
      />
    ) : (
      <span
        className="scrub"
        aria-hidden
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          dragging.onPointerDown(event);
        }}
        onPointerMove={scrub}
      >
        ↔
      </span>
    );
  return (
    <TypedField
      {...props}
      isNumeric
      value={formatNumber(value)}
      accept={accept}
      onStep={(steps) => enter(stepNumber(value, steps, props))}
      before={handle}
    />
  );
}

/** Each choice's label and its value. */
export type Choices = readonly (readonly [label: string, value: string])[];

export function ChoiceField(props: FieldProps<string> & { readonly choices: Choices }): ReactNode {
  const [value, enter] = useEntry(props);
  const { choices } = props;
  // A select would show its first option in place of a value that it lacks.
  const listed: Choices = choices.some(([, each]) => each === value) ? choices : [...choices, [value, value]];
  return (
    <FieldRow {...props}>
      {(attributes) => (
        <select {...attributes} value={value} onChange={({ target }) => enter(target.value)}>
          {listed.map(([label, each]) => (
            <option key={`${label} ${each}`} value={each}>
              {label}
            </option>
          ))}
        </select>
      )}
    </FieldRow>
  );
}

export function CheckField(props: FieldProps<boolean>): ReactNode {
  const [value, enter] = useEntry(props);
  return (
    <FieldRow {...props}>
      {(attributes) => (
        <input
          {...attributes}
          type="checkbox"
          checked={value}
          onChange={({ target }) => enter(target.checked)}
        />
      )}
    </FieldRow>
  );
}
