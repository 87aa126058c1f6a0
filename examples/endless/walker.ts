import type { Agent } from "levelwave";
import type { LevelCollider } from "levelwave/three";
import { CapsuleGeometry, Mesh, MeshStandardMaterial, Vector3 } from "three";

/** In metres, radians and seconds. */
const [SPEED, FALL_SPEED, TURN_SPEED, LONGEST_STEP] = [6, 8, 2, 1 / 30];

const held = new Set<string>();
addEventListener("keydown", ({ code }) => held.add(code));
addEventListener("keyup", ({ code }) => held.delete(code));
addEventListener("blur", () => held.clear());
const isHeld = (...codes: string[]): number => Number(codes.some((code) => held.has(code)));

/** Walks on by itself, round whatever is in its way, unless keys steer it. */
export class Walker {
  readonly body: Mesh;
  metres = 0;
  #course = 0;
  /** How far it has turned off its course to get round something. */
  #detour = 0;

  constructor({ radius, height }: Agent) {
    const shape = new CapsuleGeometry(radius, height - 2 * radius).translate(0, height / 2, 0);
    this.body = new Mesh(shape, new MeshStandardMaterial({ color: "#ff2d2d" }));
    this.body.castShadow = true;
  }

  walk(collider: LevelCollider, seconds: number): void {
    for (let left = seconds; left > 0; left -= LONGEST_STEP)
      this.#step(collider, Math.min(left, LONGEST_STEP));
    this.body.rotation.y = this.#course;
  }

  #step(collider: LevelCollider, seconds: number): void {
    const steering = isHeld("ArrowLeft", "KeyA") - isHeld("ArrowRight", "KeyD");
    this.#course += steering * TURN_SPEED * seconds;
    if (isHeld("Space")) return;
    const [heading, length] = [this.#course + this.#detour, SPEED * seconds];
    const step = new Vector3(Math.sin(heading) * length, -FALL_SPEED * seconds, Math.cos(heading) * length);
    // The collider works in its level's own space.
    const feet = this.body.position.clone().sub(collider.position);
    collider.moveCapsule(feet, step);
    const gained = feet.add(collider.position).distanceTo(this.body.position);
    this.body.position.copy(feet);
    this.metres += gained;
    const turn = 3 * TURN_SPEED * seconds;
    this.#detour = gained < 0.7 * length ? this.#detour + turn : Math.max(0, this.#detour - turn / 2);
  }
}
