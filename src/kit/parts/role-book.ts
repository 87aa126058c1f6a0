import type { Vec3 } from "../../topology/space.ts";
import type { MeasuredModel } from "../geometry/measured-model.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import type { ModelContent } from "../mesh.ts";
import { ORIENTATIONS } from "../orientation.ts";
import { OPEN_SOCKET } from "../sockets/derive.ts";
import type { Role } from "../sorting/roles.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import type { KitSource } from "../source.ts";
import { PARTS_PASS } from "./part-set.ts";

/** In storeys: how high a floor's surface lies in its cell, so that the foot of every wall is under it. */
const FLOOR_HEIGHT = 1 / 80;

/** Keeps track of which model has which role, while each role in turn takes its models. */
export class RoleBook {
  readonly models: readonly MeasuredModel[];
  readonly cellSize: Vec3;
  readonly floorHeight: number;
  readonly pixelsOf: TextureReader;
  readonly supplied: string[] = [];
  readonly #source: KitSource;
  readonly #roles = new Map<string, Role>();

  constructor(source: KitSource, models: readonly MeasuredModel[], cellSize: Vec3, pixelsOf: TextureReader) {
    this.#source = source;
    this.models = models;
    this.cellSize = cellSize;
    this.floorHeight = FLOOR_HEIGHT * cellSize[1];
    this.pixelsOf = pixelsOf;
  }

  /** Every model's role, in the order of the files. */
  get roles(): Record<string, Role> {
    return Object.fromEntries(this.#source.models.map(({ name }) => [name, this.#roles.get(name) ?? "none"]));
  }

  statedRole({ name }: { readonly name: string }): Role | undefined {
    return findStatedRole(this.#source.document, name);
  }

  /**
   * What `read` makes of the models that may have a role: those that the kit file gives it, and those without a role
   * that `read` accepts. If the name of any speaks for the role, the others without such a name are left out.
   */
  find<Found>(
    role: Role,
    read: (model: MeasuredModel, isStated: boolean) => Found | undefined,
    isNamedSo: (name: string) => boolean = () => true,
  ): Found[] {
    const candidates = this.models.flatMap((model) => {
      const stated = this.statedRole(model);
      if (this.#roles.has(model.name) || (stated !== undefined && stated !== role)) return [];
      const found = read(model, stated === role);
      if (found === undefined && stated === role)
        this.refuse(model, `it does not have the shape of a ${role}`);
      return found === undefined
        ? []
        : [{ found, isLikely: stated === role || isNamedSo(model.name), stated }];
    });
    const hasNames = candidates.some(({ isLikely, stated }) => isLikely && !stated);
    return candidates.filter(({ isLikely }) => isLikely || !hasNames).map(({ found }) => found);
  }

  /** Gives a model its role, and makes a part of it. */
  use(role: Role, name: string, content: ModelContent): Module {
    this.assign(role, name);
    return toPart(name, content);
  }

  assign(role: Role, name: string): void {
    this.#roles.set(name, role);
  }

  roleOf({ name }: MeasuredModel): Role | undefined {
    return this.#roles.get(name);
  }

  /** Makes a part that the kit lacks, and notes that it did. */
  supply(what: string, content: ModelContent): Module {
    this.noteSupplied(what);
    return toPart(`supplied ${what}`, content);
  }

  noteSupplied(what: string): void {
    if (!this.supplied.includes(what)) this.supplied.push(what);
  }

  refuse({ name }: { readonly name: string }, reason: string): never {
    return this.#source.fail(
      ["roles"],
      `roles: ${JSON.stringify(name)} cannot have its role, as ${reason}. Give it another, or "none".`,
    );
  }
}

/** A part collides as it looks, since a collision mesh may well cover a doorway. */
export function toPart(name: string, { mesh, nodes, extras }: ModelContent): Module {
  const open = OPEN_SOCKET;
  return {
    name,
    tags: [],
    pass: PARTS_PASS,
    weight: 1,
    sockets: { "+x": open, "-x": open, "+y": open, "-y": open, "+z": open, "-z": open },
    orientations: ORIENTATIONS,
    symmetries: ORIENTATIONS.slice(0, 1),
    mesh,
    ...(nodes && { nodes }),
    ...(extras && { extras }),
  };
}
