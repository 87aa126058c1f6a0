import type { Face } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { cellShapeOf } from "../cell-shape.ts";
import type { AnalysedKit, Module } from "../kit.ts";
import {
  isPlain,
  likeness,
  middleOf,
  type ProfileColumn,
  readProfiles,
  reliefOf,
  type SideProfile,
} from "./side-profile.ts";
import type { TileRoute } from "./terrain.ts";
import { isNamedWater } from "./tile-names.ts";

/** What a tile does with a route. */
type RoutePiece = "end" | "straight" | "bend" | "junction";

/** In cell widths. A side with more relief is a wall, or a passage between walls. */
const MAX_ROUTE_RELIEF = 0.25;
/** A route's side is this much like its own mirror image. */
const MIN_SYMMETRY = 0.85;
const SYMMETRY_TOLERANCE = 0.02;

/** What the sides of a kit's single-cell tiles are. */
export class TileSides {
  readonly kit: AnalysedKit;
  readonly profiles: ReadonlyMap<string, SideProfile>;
  readonly tiles: readonly Module[];
  readonly #showing: ReadonlyMap<string, readonly { module: Module }[]>;

  constructor(kit: AnalysedKit) {
    this.kit = kit;
    this.profiles = readProfiles(kit);
    this.tiles = kit.modules.filter(({ otherCells, pass, mesh }) => !otherCells && !pass && mesh.length > 0);
    this.#showing = groupBy(
      this.tiles.flatMap((module) => [...new Set(this.around(module))].map((socket) => ({ module, socket }))),
      ({ socket }) => socket,
    );
  }

  /** A tile's sockets, anticlockwise from +x. */
  around({ sockets }: Module): string[] {
    const { sides, faces } = cellShapeOf(this.kit);
    return sides.map((side) => sockets[faces[side] as Face]);
  }

  /** Those that most tiles show come first. */
  get sockets(): string[] {
    const count = (socket: string): number => this.showing(socket).filter((tile) => !tile.raisedFrom).length;
    return [...this.#showing.keys()].sort((a, b) => count(b) - count(a));
  }

  showing(socket: string): Module[] {
    return this.#showing.get(socket)?.map(({ module }) => module) ?? [];
  }

  /** The tiles that show it on every side. */
  filledWith(socket: string): Module[] {
    return this.showing(socket).filter((tile) => this.around(tile).every((own) => own === socket));
  }

  /** The middle of a side, for a socket that has a profile. */
  middleOf(socket: string): ProfileColumn {
    return middleOf(this.profiles.get(socket) as SideProfile);
  }

  isPlain(socket: string): boolean {
    const profile = this.profiles.get(socket);
    return profile !== undefined && isPlain(profile);
  }

  pieceOf(tile: Module, socket: string): RoutePiece {
    const around = this.around(tile);
    const count = around.filter((own) => own === socket).length;
    if (count !== 2) return count === 1 ? "end" : "junction";
    return around.lastIndexOf(socket) - around.indexOf(socket) === around.length / 2 ? "straight" : "bend";
  }

  /** The tiles that show it, and plain sides otherwise. */
  carrying(socket: string): Module[] {
    return this.showing(socket).filter((tile) =>
      this.around(tile).every((own) => own === socket || this.isPlain(own)),
    );
  }

  piecesOf(socket: string): Set<RoutePiece> {
    return new Set(this.carrying(socket).map((tile) => this.pieceOf(tile, socket)));
  }

  /** Whether it looks like the cut through a road or a river. */
  isBand(socket: string): boolean {
    const profile = this.profiles.get(socket);
    return (
      profile !== undefined &&
      !isPlain(profile) &&
      reliefOf(profile) <= MAX_ROUTE_RELIEF &&
      likeness(profile, profile.toReversed(), SYMMETRY_TOLERANCE) >= MIN_SYMMETRY
    );
  }

  isRoute(socket: string): boolean {
    const pieces = this.piecesOf(socket);
    return pieces.has("straight") && pieces.has("bend") && this.isBand(socket);
  }

  /** By the names of the tiles, or else by a light blue in the middle of the side. */
  isWater(socket: string, tiles: readonly Module[]): boolean {
    if (tiles.filter(({ name }) => isNamedWater(name)).length > tiles.length / 2) return true;
    const profile = this.profiles.get(socket);
    const colour = profile ? middleOf(profile).colour : 0;
    const [red, green, blue] = [colour >> 16, (colour >> 8) & 255, colour & 255];
    return blue > 170 && blue > red + 30 && green > red + 15 && blue > green - 10;
  }

  /** The plain socket that most tiles of the kit's routes have, or else that most tiles have. */
  findMainGround(): string | undefined {
    const plain = this.sockets.filter((socket) => this.isPlain(socket));
    const routes = this.sockets.filter((socket) => this.isRoute(socket));
    const beside = routes
      .flatMap((route) => this.carrying(route))
      .flatMap((tile) => (tile.raisedFrom ? [] : this.around(tile)));
    const score = (socket: string): number =>
      beside.filter((own) => own === socket).length *
      (this.filledWith(socket).length > 0 ? beside.length : 1);
    const whole = plain.filter((socket) => routes.length > 0 || this.filledWith(socket).length > 0);
    return whole.sort((a, b) => score(b) - score(a))[0];
  }

  /** The road and the river through this ground for which the kit has the most tiles. */
  findRoutes(ground: string): TileRoute[] {
    const routes = this.sockets.flatMap((socket): TileRoute[] => {
      const pieces = this.showing(socket)
        .filter((tile) => this.around(tile).every((own) => own === socket || own === ground))
        .map((tile) => this.pieceOf(tile, socket));
      if (!this.isBand(socket) || !pieces.includes("straight") || !pieces.includes("bend")) return [];
      return [{ kind: this.isWater(socket, this.carrying(socket)) ? "river" : "road", socket }];
    });
    return (["road", "river"] as const).flatMap((kind) => routes.find((route) => route.kind === kind) ?? []);
  }
}
