import type { ReactNode } from "react";
import { Dialog } from "../controls/dialog.tsx";
import { setView, useView } from "../state/view-store.ts";
import { SHORTCUTS } from "./shortcuts.ts";

const IS_MAC = /Mac|iPad/.test(navigator.userAgent);

export function ShortcutList(): ReactNode {
  if (!useView((view) => view.showsShortcuts)) return null;
  return (
    <Dialog title="Shortcuts" onClose={() => setView({ showsShortcuts: false })}>
      <div className="shortcuts">
        {Object.entries(SHORTCUTS).map(([title, shortcuts]) => (
          <div key={title}>
            <h3>{title}</h3>
            <dl>
              {shortcuts.map(({ keys, label }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    {keys[0].split("+").map((key) => (
                      <kbd key={key}>{IS_MAC && key === "Ctrl" ? "⌘" : key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
    </Dialog>
  );
}
