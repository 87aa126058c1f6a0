import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface ButtonProps extends Omit<ComponentProps<"button">, "children" | "onClick"> {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** An "icon" button shows its label only as a tooltip. */
  readonly look?: "plain" | "primary" | "quiet" | "icon" | "tile";
  readonly pressed?: boolean;
  readonly shortcut?: string;
  readonly hint?: string;
  readonly onClick?: () => void;
}

export function Button({
  label,
  icon: Icon,
  look = "plain",
  pressed,
  shortcut,
  hint,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  const tooltip = hint ?? (look === "icon" || shortcut ? label : undefined);
  return (
    <button
      type="button"
      className={`button ${look}`}
      aria-label={look === "icon" ? label : undefined}
      aria-pressed={pressed}
      title={shortcut ? `${tooltip} (${shortcut})` : tooltip}
      onClick={() => onClick?.()}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {look !== "icon" && label}
    </button>
  );
}
