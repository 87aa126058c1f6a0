import type { FailAt } from "../errors/json-path.ts";
import type { KitDocument } from "./document.ts";
import type { UpAxis } from "./fitting/up-axis.ts";
import type { Kit } from "./kit.ts";
import type { Model, ModelContent } from "./mesh.ts";

/** A kit file and the meshes that it names: all that `buildKit` needs. Change `document` and build again. */
export interface KitSource {
  /** What the document's paths are relative to. Without a kit file, where a kit.json would be. */
  readonly file: string;
  readonly document: KitDocument;
  /** The models of the document's "meshes". */
  readonly models: readonly Model[];
  /** The other meshes that its modules name, by reference. */
  readonly references: ReadonlyMap<string, ReferencedMesh>;
  /** The axis that was taken to be up in the files, as the document states it or as guessed. */
  readonly up?: UpAxis;
  /** The kit of the document's "example". */
  readonly learned?: Kit;
  /** `file` is a socket table, from which the document was made. */
  readonly isSocketTable?: boolean;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
  /** Throws an `InputError` located at a value of the document. */
  readonly fail: FailAt;
}

/** A mesh that a module names by its file, and where it was found. */
export interface ReferencedMesh extends ModelContent {
  readonly file: string;
  /** Set if the file holds many modules. */
  readonly node?: string;
}
