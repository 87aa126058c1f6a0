import { useFrame } from "@react-three/fiber";
import type { Agent, Navmesh, Path, Vec3 } from "levelwave";
import { useDetour } from "levelwave/react";
import { type ReactElement, useEffect, useRef } from "react";
import { Crowd, type CrowdAgent } from "recast-navigation";
import { type Group, Vector3 } from "three";

interface BotsProps {
  readonly navmesh: Navmesh;
  /** Their ends are where the bots start and where they go. The crowd finds its own way. */
  readonly paths: readonly Path[];
  readonly agent: Agent;
  readonly onArrival: () => void;
}

const BOTS_PER_PATH = 4;
const TEAM_COLOURS = ["#ff2d2d", "#1463ff"];
/** In metres and seconds. */
const [SPEED, NEAR_ENOUGH, LONGEST_STEP, LONGEST_FRAME] = [6, 1.5, 1 / 30, 1];

const vector = (point: Vec3): Vector3 => new Vector3(...point);

/** A Detour crowd whose bots walk from a spawn to an objective, and start again once there. */
export function Bots({ navmesh, paths, agent, onArrival }: BotsProps): ReactElement {
  const detour = useDetour(navmesh);
  const bodies = useRef<Group>(null);
  const walking = useRef<{ crowd: Crowd; bots: { bot: CrowdAgent; start: Vector3; goal: Vector3 }[] }>(
    undefined,
  );
  const { radius, height } = agent;

  useEffect(() => {
    if (!detour) return;
    const crowd = new Crowd(detour, { maxAgents: paths.length * BOTS_PER_PATH, maxAgentRadius: radius });
    const bots = paths.flatMap(({ points }) =>
      Array.from({ length: BOTS_PER_PATH }, (_, rank) => {
        const [start, goal] = [vector(points[0]), vector(points[points.length - 1])];
        const bot = crowd.addAgent(start, {
          radius,
          height,
          maxSpeed: SPEED * (1 - rank / 10),
          maxAcceleration: 30,
        });
        bot.requestMoveTarget(goal);
        return { bot, start, goal };
      }),
    );
    walking.current = { crowd, bots };
    return () => {
      walking.current = undefined;
      crowd.destroy();
    };
  }, [detour, paths, radius, height]);

  useFrame((_, seconds) => {
    const { crowd, bots = [] } = walking.current ?? {};
    for (let left = Math.min(seconds, LONGEST_FRAME); left > 0; left -= LONGEST_STEP)
      crowd?.update(Math.min(left, LONGEST_STEP));
    bots.forEach(({ bot, start, goal }, index) => {
      bodies.current?.children[index]?.position.copy(bot.position());
      if (goal.distanceTo(bot.position()) > NEAR_ENOUGH) return;
      onArrival();
      bot.teleport(start);
      bot.requestMoveTarget(goal);
    });
  });

  const spawns = [...new Set(paths.map(({ spawn }) => `${spawn}`))];
  return (
    <group ref={bodies} visible={detour !== undefined}>
      {paths.flatMap(({ spawn, objective }) =>
        [...Array(BOTS_PER_PATH).keys()].map((rank) => (
          <group key={`${spawn} ${objective} ${rank}`}>
            <Body agent={agent} colour={TEAM_COLOURS[spawns.indexOf(`${spawn}`) % TEAM_COLOURS.length]} />
          </group>
        )),
      )}
    </group>
  );
}

/** With a pointer above it that shows through walls. */
function Body({ agent: { radius, height }, colour }: { agent: Agent; colour: string }): ReactElement {
  return (
    <>
      <mesh position-y={height / 2} castShadow>
        <capsuleGeometry args={[radius, height - 2 * radius]} />
        <meshStandardMaterial color={colour} />
      </mesh>
      <mesh position-y={height + 1.2} rotation-x={Math.PI} renderOrder={1}>
        <coneGeometry args={[0.7, 1.4, 12]} />
        <meshBasicMaterial color={colour} depthTest={false} toneMapped={false} />
      </mesh>
    </>
  );
}
