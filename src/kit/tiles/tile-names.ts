import { hasWord } from "../sorting/model-names.ts";

// What names say about the models of outdoor kits. They are evidence only: each use also looks at the shape.

/** What a game moves or spawns itself, and what is never meant to be seen. */
export const isNamedActor = hasWord(
  `car truck van vehicle taxi bus ambulance tractor motorcycle kart racer train rover spacetruck craft ufo wheel
   character enemy player astronaut alien king knight soldier coin key heart star gem jewel pickup
   weapon ammo bullet arrow projectile paddle selection cloud collision collider`,
);
export const isNamedBuilding = hasWord(
  `building house home skyscraper shop church tavern market mill windmill watermill castle barracks blacksmith
   cabin tent hut cottage barn garage hangar basemodule`,
);
export const isNamedBridge = hasWord("bridge");
export const isNamedWater = hasWord("water river lake sea ocean stream canal");
export const isNamedBeach = hasWord("sand beach");
export const isNamedRace = hasWord("race racing finish pit grandstand checkers");
export const isNamedFinish = hasWord("finish start");
export const isNamedSpawn = hasWord("spawn");
/** A piece of road or river that is not for everyday use. */
export const isNamedSpecial = hasWord(
  "finish start spawn zebra crosswalk crossing bump ramp pit bridge arrow building waterless driveway barrier",
);
