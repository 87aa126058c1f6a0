import { ChevronDown, ChevronRight, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { type FormShape, labelOfOption, startingValue } from "./form-model.ts";

interface ItemRowProps {
  readonly sentence: string;
  readonly isOpen: boolean;
  readonly onToggle: () => void;
  readonly onRemove: () => void;
  /** Its form. */
  readonly children: ReactNode;
}

/** One item of a list, as a sentence that opens into a form. */
export function ItemRow({ sentence, isOpen, onToggle, onRemove, children }: ItemRowProps): ReactNode {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <li>
      <button type="button" className="check item" aria-expanded={isOpen} onClick={onToggle}>
        <Chevron aria-hidden />
        <span>{sentence}</span>
      </button>
      <Button look="icon" icon={X} label={`Remove: ${sentence}`} onClick={onRemove} />
      {isOpen && (
        <div className="schema-form" ref={scrollIntoView}>
          {children}
        </div>
      )}
    </li>
  );
}

function scrollIntoView(form: HTMLElement | null): void {
  form?.parentElement?.scrollIntoView({ block: "nearest" });
}

interface AddItemProps {
  readonly noun: string;
  readonly shape: FormShape;
  readonly onAdd: (item: unknown) => void;
}

/** A button that adds an item, or a menu if there are several kinds. */
export function AddItem({ noun, shape, onAdd }: AddItemProps): ReactNode {
  const button = { look: "icon", icon: Plus, label: `Add a ${noun}` } as const;
  if (shape.type !== "union") return <Button {...button} onClick={() => onAdd(startingValue(shape))} />;
  const items = shape.options.map((option) => ({
    label: labelOfOption(option),
    detail: option.hint,
    choose: () => onAdd(startingValue(option)),
  }));
  return <Menu {...button} items={items} />;
}
