import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Kit, Module } from "../../index.ts";
import { groupModules } from "../scene/module-groups.ts";
import { useView } from "../state/view-store.ts";
import { renderThumbnail } from "../viewport/thumbnails.ts";

interface ModuleGridProps {
  readonly kit: Kit;
  readonly modules: readonly Module[];
  readonly chosen: Module;
  /** The names of the modules to mark as having a problem. */
  readonly flagged?: ReadonlySet<string>;
  readonly onChoose: (module: Module) => void;
}

/** A kit of more modules than this starts with its groups closed, so that they are all in view. */
const MAX_ALL_OPEN = 30;
/** How many of its modules a closed group shows. */
const PREVIEWS = 3;

/** A kit's modules as thumbnails, grouped by what they are for, with a search by name, tag, category and group. */
export function ModuleGrid({ kit, modules, chosen, flagged, onChoose }: ModuleGridProps): ReactNode {
  const [search, setSearch] = useState("");
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const chosenByUser = useView((view) => view.module);
  const wanted = search.trim().toLowerCase();
  const groups = groupModules(kit, modules).flatMap(({ title, modules: own }) => {
    const found = own.filter(({ name, tags, category = "" }) =>
      [name, category, title, ...tags].some((word) => word.toLowerCase().includes(wanted)),
    );
    const needsShowing = own.some(({ name }) => name === chosenByUser || flagged?.has(name));
    const isOpen = toggled.get(title) ?? (wanted !== "" || needsShowing || modules.length <= MAX_ALL_OPEN);
    return found.length > 0 ? { title, found, isOpen } : [];
  });
  const toggle = (title: string, isOpen: boolean): void => setToggled(new Map(toggled).set(title, isOpen));
  return (
    <>
      <input
        type="search"
        aria-label="Find a module"
        placeholder="Find by name, tag or category"
        value={search}
        onChange={({ target }) => {
          setSearch(target.value);
          setToggled(new Map());
        }}
      />
      <div>
        {groups.map(({ title, found, isOpen }) => (
          <section key={title} className="module-group" aria-label={title}>
            <button type="button" aria-expanded={isOpen} onClick={() => toggle(title, !isOpen)}>
              {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
              <span>{title}</span>{" "}
              {!isOpen &&
                found
                  .slice(0, PREVIEWS)
                  .map((module) => <Thumbnail key={module.name} kit={kit} module={module} />)}
              <small>{found.length}</small>
            </button>
            {isOpen && (
              <div className="module-grid">
                {found.map((module) => (
                  <button
                    key={module.name}
                    type="button"
                    title={module.name}
                    className={flagged?.has(module.name) ? "card flagged" : "card"}
                    aria-pressed={module.name === chosen.name}
                    onClick={() => {
                      // The group that was open for the last choice stays so, or the list would move under the pointer.
                      setToggled(
                        new Map([...toggled, ...groups.map((each) => [each.title, each.isOpen] as const)]),
                      );
                      onChoose(module);
                    }}
                  >
                    <Thumbnail kit={kit} module={module} />
                    <span>{module.name}</span>
                  </button>
                ))}
              </div>
            )}
          </section>
        ))}
      </div>
      {groups.length === 0 && <p className="hint">No module matches.</p>}
    </>
  );
}

/** Drawn only once it scrolls into view. */
export function Thumbnail({ kit, module }: { readonly kit: Kit; readonly module: Module }): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!frame.current || module.mesh.length === 0) return setUrl(undefined);
    const cleanup = new AbortController();
    const observer = new IntersectionObserver(async (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      const drawn = await renderThumbnail(kit, module, cleanup.signal);
      if (!cleanup.signal.aborted) setUrl(drawn);
    });
    observer.observe(frame.current);
    return () => {
      observer.disconnect();
      cleanup.abort();
    };
  }, [kit, module]);
  return (
    <i ref={frame} className={module.mesh.length === 0 ? "thumbnail empty" : "thumbnail"}>
      {url && <img src={url} alt="" draggable={false} />}
    </i>
  );
}
