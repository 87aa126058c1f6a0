import { useFrame } from "@react-three/fiber";
import type { LevelDoors, LevelMap, Navmesh } from "levelwave";
import { useDetour } from "levelwave/react";
import type { LevelCollider } from "levelwave/three";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { Crowd, type CrowdAgent } from "recast-navigation";
import { type CircleGeometry, type Group, Raycaster, Vector3 } from "three";

/** In metres, seconds and radians. A guard runs more slowly than the player. */
const [WALK, RUN, CATCH, SIGHT, HALF_VIEW, MEMORY, LONGEST_FRAME] = [1.6, 4, 0.9, 7, 0.55, 2, 0.1];
const [RAYS, EYES] = [16, 1.5];

interface GuardsProps {
  readonly map: LevelMap;
  readonly navmesh: Navmesh;
  readonly doors: LevelDoors;
  readonly collider: LevelCollider;
  readonly seed: string;
  readonly player: Vector3;
  readonly paused: boolean;
  readonly onCatch: () => void;
}

/** A guard for each room that is large enough to slip past one. None walks within sight of the entrance. */
export function Guards({ map, navmesh, doors, seed, ...props }: GuardsProps): ReactElement[] {
  const routes = useMemo(() => {
    const [entrance] = map.markers("entrance");
    const where = (point: Vector3): boolean => point.distanceTo(entrance.position) > 2 * SIGHT;
    return map.rooms
      .filter(({ cells }) => cells.length >= 6)
      .map(({ id }) =>
        map.scatter(3, { room: id, spacing: 5, seed: `${seed} ${id}`, ignoreDoors: true, where }),
      )
      .filter((route) => route.length > 1);
  }, [map, seed]);
  const detour = useDetour(navmesh, { doors });
  const [guards, setGuards] = useState<{ crowd: Crowd; agents: CrowdAgent[] }>();
  useEffect(() => {
    if (!detour) return;
    const { radius, height } = map.level.kit.agent;
    const crowd = new Crowd(detour, { maxAgents: routes.length + 1, maxAgentRadius: radius });
    const agents = routes.map(([start]) => crowd.addAgent(start, { radius, height, maxAcceleration: 12 }));
    setGuards({ crowd, agents });
    return () => crowd.destroy();
  }, [detour, map, routes]);
  useFrame((_, seconds) => props.paused || guards?.crowd.update(Math.min(seconds, LONGEST_FRAME)));
  return (guards?.agents ?? []).map((agent, at) => (
    <Guard key={agent.agentIndex} agent={agent} route={routes[at]} {...props} />
  ));
}

interface GuardProps extends Pick<GuardsProps, "collider" | "player" | "paused" | "onCatch"> {
  readonly agent: CrowdAgent;
  readonly route: readonly Vector3[];
}

/** Walks its route, and runs after the player while it remembers seeing them. */
function Guard({ agent, route, collider, player, paused, onCatch }: GuardProps): ReactElement {
  const body = useRef<Group>(null);
  const view = useRef<CircleGeometry>(null);
  const mind = useRef({ stop: 0, heading: 0, alarm: 0 }).current;
  const [isChasing, setIsChasing] = useState(false);

  useFrame((_, elapsed) => {
    if (paused || !body.current || !view.current) return;
    const seconds = Math.min(elapsed, LONGEST_FRAME);
    const feet = body.current.position.copy(agent.position());
    const velocity = new Vector3().copy(agent.velocity());
    if (velocity.length() > 0.1) mind.heading += angleTo(velocity, mind.heading) * 6 * seconds;
    body.current.rotation.y = mind.heading;

    /** How far the guard sees, at this angle from straight ahead. */
    const sight = (angle: number): number => {
      const direction = new Vector3(Math.sin(mind.heading + angle), 0, Math.cos(mind.heading + angle));
      const ray = new Raycaster(feet.clone().setY(feet.y + EYES), direction, 0, SIGHT);
      return ray.intersectObject(collider)[0]?.distance ?? SIGHT;
    };
    const { position } = view.current.attributes;
    for (let ray = 0; ray <= RAYS; ray++) {
      const angle = HALF_VIEW * ((2 * ray) / RAYS - 1);
      const far = sight(angle);
      position.setXYZ(ray + 1, far * Math.sin(angle), 0, far * Math.cos(angle));
    }
    position.needsUpdate = true;

    const [distance, angle] = [feet.distanceTo(player), angleTo(player.clone().sub(feet), mind.heading)];
    mind.alarm = Math.abs(angle) < HALF_VIEW && distance < sight(angle) ? MEMORY : mind.alarm - seconds;
    setIsChasing(mind.alarm > 0);
    if (feet.distanceTo(route[mind.stop]) < 0.5) mind.stop = (mind.stop + 1) % route.length;
    agent.maxSpeed = mind.alarm > 0 ? RUN : WALK;
    agent.requestMoveTarget(mind.alarm > 0 ? player : route[mind.stop]);
    if (distance < Math.min(CATCH, sight(angle))) onCatch();
  });

  return (
    <group ref={body} name="Guard">
      <mesh position-y={0.08}>
        <circleGeometry ref={view} args={[SIGHT, RAYS]} />
        <meshBasicMaterial
          color={isChasing ? "#ff2a1a" : "#ffe45c"}
          opacity={0.4}
          transparent
          depthWrite={false}
        />
      </mesh>
      <mesh position-y={0.7} castShadow>
        <capsuleGeometry args={[0.42, 0.6]} />
        <meshStandardMaterial color="#d42a2a" />
      </mesh>
      <mesh position-y={1.55} castShadow>
        <sphereGeometry args={[0.3]} />
        <meshStandardMaterial color="#dfe3ee" />
      </mesh>
      <mesh position={[0.5, 1, 0.4]} rotation-x={1} castShadow>
        <coneGeometry args={[0.08, 2.2]} />
        <meshStandardMaterial color="#dfe3ee" />
      </mesh>
    </group>
  );
}

/** How far to turn from a heading to face along a vector, between -π and π. */
function angleTo({ x, z }: Vector3, heading: number): number {
  const turn = Math.atan2(x, z) - heading;
  return Math.atan2(Math.sin(turn), Math.cos(turn));
}
