import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

/** A section for what few designers need. It shows only its title until that is clicked. */
export function FoldedSection({
  title,
  children,
}: {
  readonly title: string;
  readonly children: ReactNode;
}): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <section className="section" aria-label={title}>
      <header>
        <h2 className="fold">
          <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
            {title} {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
          </button>
        </h2>
      </header>
      {isOpen && children}
    </section>
  );
}
