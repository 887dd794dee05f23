import { measures, upperMedian } from "@kymo/core/internal";
import type { FoundWheel } from "./found";
import { rowAt, secondsAt } from "./levels";
import type { Accepted, Search } from "./search";
import { checkSpeed } from "./speed-check";
import type { Yardstick } from "./yardstick";

const CORNERS: readonly string[] = ["front left", "front right", "rear left", "rear right"];
const AXLE_ORDER: ReadonlyArray<FoundWheel["axle"]> = ["front", undefined, "rear"];
const COMPARISONS = 2000;
/** The car is moving while the other wheels are above this share of their top speed. */
const MOVING = 0.2;
/** A wheel is standing while it is below this share of the other wheels' speed. */
const STANDING = 0.1;
/** A wheel that stands for more than this share of the time that the car moves is dead. */
const DEAD = 0.3;

/** One channel for each wheel that works, front wheels first. */
export function findWheels(search: Search, yardsticks: readonly Yardstick[]): FoundWheel[] {
  const all: Accepted[] = search.accept("wheelSpeeds", (wheel) => checkSpeed(wheel, yardsticks));
  const alive: Accepted[] = all.filter((wheel) => {
    const others = all.filter((each) => each !== wheel && each.channel.unit === wheel.channel.unit);
    if (!isDead(wheel, others)) return true;
    search.passOver("wheelSpeeds", wheel.name, "it stands still while other wheels turn");
    return false;
  });
  // A speed over the ground needs no tyre radius, so it is preferred to a rotation speed.
  const isLinear = ({ channel }: Accepted): number => Number(measures(channel.unit, "m/s"));
  const byPlace = new Map<string, Accepted>();
  for (const wheel of alive.sort((a, b) => isLinear(b) - isLinear(a))) {
    if (!byPlace.has(placeOf(wheel))) byPlace.set(placeOf(wheel), wheel);
  }
  // Beside single wheels, a speed for an axle or for all of them only repeats those.
  const hasCorners: boolean = CORNERS.some((corner) => byPlace.has(corner));
  const axles = new Set(CORNERS.flatMap((corner) => byPlace.get(corner) ?? []).map(axleOf));
  const order = (wheel: Accepted): number => AXLE_ORDER.indexOf(axleOf(wheel));
  return [...byPlace]
    .filter(([place, wheel]) => {
      const axle: FoundWheel["axle"] = axleOf(wheel);
      return CORNERS.includes(place) || (axle ? !axles.has(axle) : !hasCorners);
    })
    .sort(([placeA, a], [placeB, b]) => order(a) - order(b) || (placeA < placeB ? -1 : 1))
    .map(([, wheel]) => ({ ...search.choose("wheelSpeeds", wheel), axle: axleOf(wheel) }));
}

function axleOf({ meanings }: Accepted): FoundWheel["axle"] {
  return meanings.findLast((meaning) => meaning === "front" || meaning === "rear");
}

/** Such as "front left"; or, where the name gives no side, its number. */
function placeOf(wheel: Accepted): string {
  const side = wheel.meanings.findLast((meaning) => ["left", "right", "r"].includes(meaning));
  const number: string = /(\d+)\D*$/.exec(wheel.name)?.[1] ?? "";
  return `${axleOf(wheel) ?? ""} ${side === "r" ? "right" : (side ?? number)}`;
}

function isDead({ channel }: Accepted, others: readonly Accepted[]): boolean {
  const top: number = upperMedian(others.map((other) => other.top ?? 0));
  const stride: number = Math.ceil(channel.length / COMPARISONS);
  let moving = 0;
  let standing = 0;
  for (let row = 0; row < channel.length; row += stride) {
    const seconds: number = secondsAt(channel, row);
    const speeds: number[] = others
      .map((other) => Math.abs(other.channel.values[rowAt(other.channel, seconds)]))
      .filter(Number.isFinite);
    const speed: number = upperMedian(speeds);
    if (!(speed > MOVING * top) || Number.isNaN(channel.values[row])) continue;
    moving++;
    if (Math.abs(channel.values[row]) < STANDING * speed) standing++;
  }
  // A few spikes in the other wheels, while the car is parked, must not count as driving.
  return moving > (0.02 * channel.length) / stride && standing > DEAD * moving;
}
