import { ChevronDown, History, Library, X } from "lucide-react";
import type { ReactNode } from "react";
import { closeSource, openSource } from "../actions/opening.ts";
import { showLeftDrafts } from "../actions/restoring.ts";
import { Button } from "../controls/button.tsx";
import { Menu, type MenuItem } from "../controls/menu.tsx";
import { sceneFileOf } from "../project/disk.ts";
import type { ProjectSource } from "../project/project.ts";
import { useDrafts } from "../state/drafts.ts";
import { projectIfOpen, useProjects } from "../state/project-store.ts";
import { titled } from "../wording.ts";

/** With more tabs than this, some may be scrolled out of a narrow window, so a menu lists them too. */
const TABS_THAT_FIT = 2;

/** What a menu says of a source without and with unsaved work. */
const DETAILS = {
  disk: ["on disk", "on disk, unsaved"],
  dropped: ["in this browser", "in this browser, unsaved"],
  example: [undefined, "your unsaved copy"],
};

const nameOf = ({ name, kind }: ProjectSource): string => (kind === "example" ? titled(name) : name);

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ inline: "nearest", block: "nearest" });
}

function close(source: ProjectSource): void {
  const question =
    source.kind === "example"
      ? `Discard your unsaved copy of ${nameOf(source)}?`
      : `Close ${source.name}? This browser forgets its files and whatever you have not saved.`;
  if (confirm(question)) closeSource(source);
}

/** The designer's own files as tabs, and the examples in a menu. An example has a tab while it is open or edited. */
export function SourceStrip(): ReactNode {
  const sources = useProjects((state) => state.sources);
  const openId = useProjects((state) => projectIfOpen(state)?.source.id);
  const [unsavedIds, foreign] = [useDrafts((state) => state.unsavedIds), useDrafts((state) => state.foreign)];
  const countLeft = (id?: string): number =>
    foreign.filter(({ sourceId, isInUse }) => sourceId === id && !isInUse).length;
  const isUnsaved = ({ id }: ProjectSource): boolean => unsavedIds.includes(id) || countLeft(id) > 0;
  const choose = (source: ProjectSource): void => (source.id === openId ? undefined : openSource(source));
  const tabs = sources.filter(
    (source) => source.kind !== "example" || source.id === openId || isUnsaved(source),
  );
  const itemFor = (source: ProjectSource): MenuItem => ({
    label: nameOf(source),
    detail: DETAILS[source.kind][Number(isUnsaved(source))],
    choose: () => choose(source),
  });
  const examples = sources.filter(({ kind }) => kind === "example").map(itemFor);
  return (
    <nav className="group sources" aria-label="Scenes">
      <div className="strip" onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}>
        {tabs.map((source) => (
          <SourceTab
            key={source.id}
            source={source}
            isOpen={source.id === openId}
            isUnsaved={source.id === openId ? unsavedIds.includes(source.id) : isUnsaved(source)}
            canClose={
              source.kind === "dropped" || (source.kind === "example" && unsavedIds.includes(source.id))
            }
            onChoose={() => choose(source)}
          />
        ))}
      </div>
      {tabs.length > TABS_THAT_FIT && (
        <Menu look="icon" icon={ChevronDown} label="All your scenes" items={tabs.map(itemFor)} />
      )}
      {countLeft(openId) > 0 && (
        <span className="left-drafts">
          <Button
            look="quiet"
            icon={History}
            label="Unsaved versions"
            hint="Work on this scene that a closed tab has left"
            onClick={showLeftDrafts}
          />
        </span>
      )}
      <Menu look="quiet" icon={Library} label="Examples" items={examples} />
    </nav>
  );
}

interface SourceTabProps {
  readonly source: ProjectSource;
  readonly isOpen: boolean;
  readonly isUnsaved: boolean;
  readonly canClose: boolean;
  readonly onChoose: () => void;
}

function SourceTab({ source, isOpen, isUnsaved, canClose, onChoose }: SourceTabProps): ReactNode {
  const isExample = source.kind === "example";
  const place = sceneFileOf(source.id) ?? (isExample ? "Comes with Levelwave" : "Kept in this browser");
  return (
    <span
      ref={isOpen ? reveal : undefined}
      className="source"
      data-open={isOpen}
      data-example={isExample && !isUnsaved}
    >
      <button type="button" aria-current={isOpen} title={place} onClick={onChoose}>
        {nameOf(source)}
        {isExample && <small aria-hidden>{isUnsaved ? "unsaved copy" : "example"}</small>}
        {isUnsaved && <i className="dot" title="Has unsaved changes" aria-hidden />}
      </button>
      {canClose && (
        <Button look="icon" icon={X} label={`Close ${nameOf(source)}`} onClick={() => close(source)} />
      )}
    </span>
  );
}
