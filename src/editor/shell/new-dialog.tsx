import { Ban, Clock, FileArchive, FolderOpen, LoaderCircle, PencilRuler } from "lucide-react";
import type { ReactNode } from "react";
import {
  chooseKit,
  chooseMode,
  choosePickedKit,
  chosenMode,
  closeNewDialog,
  createLevel,
  useNewLevel,
} from "../actions/new-level.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Picture } from "../controls/picture.tsx";
import { pickFiles } from "../project/dropped-files.ts";
import { BUNDLED_CHOICES, choicesOfProjects, type KitChoice } from "../project/kit-choices.ts";
import { type LevelMode, listModes } from "../scene/modes.ts";
import { useProjects } from "../state/project-store.ts";
import type { ModeTrial } from "../worker/mode-trial.ts";

/** Makes a level from a kit and a mode. Each mode shows the level that the kit gave, or why it gave none. */
export function NewDialog(): ReactNode {
  const state = useNewLevel();
  const { choice, picked, loaded, error, trials, isCreating, progress } = state;
  const sources = useProjects(({ sources }) => sources);
  if (!choice) return null;
  const mode = chosenMode(state);
  const trial = mode && trials[mode];
  const isRefused = typeof trial === "object" ? !trial.scene : !loaded && error !== undefined;
  const own = [...(picked ? [picked] : []), ...choicesOfProjects(sources)];
  const option = (each: KitChoice): ReactNode => (
    <KitOption key={each.id} choice={each} isChosen={each.id === choice.id} />
  );
  return (
    <Dialog title="New level" onClose={closeNewDialog}>
      <form
        className="new-level"
        onSubmit={(event) => {
          event.preventDefault();
          createLevel();
        }}
      >
        <fieldset>
          <legend>Kit</legend>
          <div className="bundled-kits">{BUNDLED_CHOICES.map(option)}</div>
          <h3>Your own</h3>
          {own.length > 0 && <div className="own-kits">{own.map(option)}</div>}
          <div className="kit-drop">
            <p className="hint">Drop a folder or a zip of models here</p>
            <div className="row">
              <Button
                icon={FolderOpen}
                label="Choose a folder"
                onClick={() => pickFiles("folder", choosePickedKit)}
              />
              <Button
                icon={FileArchive}
                label="Choose a zip"
                onClick={() => pickFiles("files", choosePickedKit)}
              />
            </div>
          </div>
        </fieldset>
        <fieldset>
          <legend>Mode</legend>
          {loaded &&
            listModes(loaded.kit).map((each) => (
              <ModeOption key={each.id} mode={each} trial={trials[each.id]} isChosen={each.id === mode} />
            ))}
          {!loaded && !error && (
            <p className="row hint">
              <LoaderCircle aria-hidden className="spinner" /> Reading {choice.name}…
            </p>
          )}
        </fieldset>
        <footer>
          {error ? (
            <p className="bad" role="alert">
              {error}
            </p>
          ) : (
            <p className="hint">
              {isRefused
                ? `${choice.name} cannot build this mode. Choose another mode or kit.`
                : "It opens as a project of your own. What is open now stays as it is."}
            </p>
          )}
          {isCreating && <progress aria-label="Building" value={progress} />}
          <Button
            type="submit"
            look="primary"
            label={isCreating ? "Building…" : "Create"}
            aria-busy={isCreating}
            disabled={isRefused}
          />
        </footer>
      </form>
    </Dialog>
  );
}

function KitOption({
  choice,
  isChosen,
}: {
  readonly choice: KitChoice;
  readonly isChosen: boolean;
}): ReactNode {
  return (
    <label className="option" title={"source" in choice ? `The kit of ${choice.name}` : undefined}>
      <input type="radio" name="kit" checked={isChosen} onChange={() => chooseKit(choice)} />
      {choice.picture && <img src={choice.picture} alt="" draggable={false} />}
      <span>{choice.name}</span>
    </label>
  );
}

interface ModeOptionProps {
  readonly mode: LevelMode;
  readonly trial?: ModeTrial | "slow";
  readonly isChosen: boolean;
}

function ModeOption({ mode, trial, isChosen }: ModeOptionProps): ReactNode {
  const ended = typeof trial === "object" ? trial : undefined;
  const isGivenUp = trial === "slow" && !isChosen;
  const detail = isGivenUp
    ? "Slow with this kit. Choose it to go on trying."
    : (ended?.reason ?? mode.summary);
  return (
    <label className="option mode" title={ended?.reason}>
      <input
        type="radio"
        name="mode"
        aria-label={mode.name}
        aria-description={detail}
        checked={isChosen}
        disabled={ended?.reason !== undefined}
        onChange={() => chooseMode(mode.id)}
      />
      <i aria-hidden>
        {!ended && (isGivenUp ? <Clock /> : <LoaderCircle className="spinner" />)}
        {ended?.scene && (ended.picture ? <Picture image={ended.picture} /> : <PencilRuler />)}
        {ended?.reason && <Ban />}
      </i>
      <span>
        <strong>{mode.name}</strong> <small>{detail}</small>
      </span>
    </label>
  );
}
