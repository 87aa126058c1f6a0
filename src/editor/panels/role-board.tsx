import { ArrowRightLeft, X } from "lucide-react";
import { type ComponentProps, type DragEvent, type ReactNode, useId, useState } from "react";
import type { Kit, Role } from "../../index.ts";
import { correctRole } from "../actions/role-editing.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Thumbnail } from "../controls/module-grid.tsx";
import { groupByRole, ROLE_WORDS, roleOf } from "../scene/roles.ts";
import { useKitOfModels } from "../state/kit-models.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";

/** A dragged thumbnail carries its model's name under this type, so the page does not take it for a file. */
const DRAGGED_MODEL = "application/x-levelwave-model";
/** Where a long name may wrap. */
const WORD_END = /_|\p{Ll}(?=\p{Lu})/gu;

/** The kit's models by role, under the viewport so that the level can be seen to follow a correction. */
export function RoleBoard(): ReactNode {
  const { kit, source } = useProject();
  const isShown = useView((view) => view.showsRoles && !view.isWalking);
  return isShown && kit.analysis?.inventory && <OpenRoleBoard key={source.id} />;
}

function OpenRoleBoard(): ReactNode {
  const project = useProject();
  const models = useKitOfModels(project);
  const id = useId();
  const [chosen, setChosen] = useState<string>();
  const [dropRole, setDropRole] = useState<Role>();
  const groups = [...groupByRole(project.kit)];

  const takesDrops = (role: Role): ComponentProps<"li"> & { "data-over": boolean } => ({
    "data-over": role === dropRole,
    onDragOver(event: DragEvent): void {
      if (!event.dataTransfer.types.includes(DRAGGED_MODEL)) return;
      event.preventDefault();
      setDropRole(role);
    },
    onDragLeave: () => setDropRole(undefined),
    onDrop(event: DragEvent): void {
      const model = event.dataTransfer.getData(DRAGGED_MODEL);
      setDropRole(undefined);
      if (model) correctRole(model, role);
    },
  });

  return (
    <section className="role-board" aria-label="Models by role">
      <header>
        <h2>Roles</h2>
        <p className="hint">Drag a model to another role, or choose it and move it.</p>
        <Menu
          icon={ArrowRightLeft}
          label="Move to"
          disabled={chosen === undefined}
          // Unused and the props are chosen most often, and the menu scrolls in a low window.
          items={groups.toReversed().map(([role]) => ({
            label: ROLE_WORDS[role][0],
            detail: ROLE_WORDS[role][1],
            disabled: chosen === undefined || role === roleOf(project.kit, chosen),
            choose: () => chosen !== undefined && correctRole(chosen, role),
          }))}
        />
        <Button look="icon" icon={X} label="Close the roles" onClick={() => setView({ showsRoles: false })} />
      </header>
      <ul className="role-list" aria-label="Roles">
        {groups.map(([role, names]) => (
          <li key={role} {...takesDrops(role)}>
            <button
              type="button"
              tabIndex={-1}
              title={ROLE_WORDS[role][1]}
              onClick={() => document.getElementById(id + role)?.scrollIntoView({ block: "start" })}
            >
              {ROLE_WORDS[role][0]} <small>{names.length}</small>
            </button>
          </li>
        ))}
      </ul>
      <ul className="role-groups">
        {groups
          .filter(([, names]) => names.length > 0)
          .map(([role, names]) => (
            <li key={role} id={id + role} aria-label={ROLE_WORDS[role][0]} {...takesDrops(role)}>
              <h3>{ROLE_WORDS[role][0]}</h3>
              {names.map((name) => (
                <ModelCard
                  key={name}
                  name={name}
                  models={models}
                  isChosen={name === chosen}
                  onChoose={setChosen}
                />
              ))}
            </li>
          ))}
      </ul>
    </section>
  );
}

interface ModelCardProps {
  readonly name: string;
  /** Undefined until the models are loaded. */
  readonly models?: Kit;
  readonly isChosen: boolean;
  readonly onChoose: (name: string) => void;
}

/** The cards are radio buttons, so that the arrow keys move among them and Tab leaves them. */
function ModelCard({ name, models, isChosen, onChoose }: ModelCardProps): ReactNode {
  const module = models?.modules.find((each) => each.name === name);
  return (
    <label
      className="option model"
      title={name}
      draggable
      onDragStart={({ dataTransfer }) => {
        dataTransfer.setData(DRAGGED_MODEL, name);
        dataTransfer.effectAllowed = "move";
        onChoose(name);
      }}
    >
      <input type="radio" name="model" aria-label={name} checked={isChosen} onChange={() => onChoose(name)} />
      {models && module ? <Thumbnail kit={models} module={module} /> : <i className="thumbnail" />}
      <span>{name.replace(WORD_END, "$&\u200b")}</span>
    </label>
  );
}
