import type { LucideIcon } from "lucide-react";
import { type ReactNode, useId } from "react";
import { Button } from "./button.tsx";

export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  readonly disabled?: boolean;
  readonly choose: () => void;
}

interface MenuProps {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly look?: "plain" | "quiet" | "icon";
  readonly disabled?: boolean;
  readonly items: readonly MenuItem[];
}

/** In pixels. */
const MARGIN = 8;

/** A button that opens a list of commands. The browser's popover closes it, and keeps the focus order. */
export function Menu({ items, ...button }: MenuProps): ReactNode {
  const id = useId();
  const placeUnderButton = (menu: HTMLElement): void => {
    const { right, bottom } = (menu.previousElementSibling as HTMLElement).getBoundingClientRect();
    const top = Math.min(bottom + MARGIN / 2, innerHeight / 2);
    Object.assign(menu.style, {
      top: `${top}px`,
      right: `${innerWidth - right}px`,
      maxHeight: `${innerHeight - top - MARGIN}px`,
    });
  };
  return (
    <>
      <Button {...button} popoverTarget={id} />
      <div
        id={id}
        popover="auto"
        className="menu"
        onBeforeToggle={({ currentTarget }) => placeUnderButton(currentTarget)}
      >
        {items.map(({ label, detail, disabled, choose }) => (
          <button
            key={`${label} ${detail}`}
            type="button"
            disabled={disabled}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={choose}
          >
            {label} {detail && <small>{detail}</small>}
          </button>
        ))}
      </div>
    </>
  );
}
