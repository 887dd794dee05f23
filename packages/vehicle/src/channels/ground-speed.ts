import { type Series, unitFactor } from "@kymo/core";
import type { FoundChannel } from "./found";
import { figure, secondsAt } from "./levels";
import type { Accepted, Search } from "./search";
import { checkSpeed } from "./speed-check";
import type { Yardstick } from "./yardstick";

/** In Hz. A speed that updates less often gives way to one that is `MUCH_FASTER`. */
const SLOW_RATE = 4;
const MUCH_FASTER = 2.5;
const WINDOWS = 32;
const WINDOW_ROWS = 4096;
const MOST_DECIMALS = 4;

/** The speed that times best: by its name, then its resolution, unless it updates too slowly. */
export function findGroundSpeed(
  search: Search,
  { yardsticks, hasWheels }: { yardsticks: readonly Yardstick[]; hasWheels: boolean },
): FoundChannel | undefined {
  const speeds: Accepted[] = search
    .accept("groundSpeed", (speed) =>
      speed.isDoubtful && hasWheels
        ? "its name could mean something else"
        : checkSpeed(speed, yardsticks),
    )
    .sort((a, b) => b.rank - a.rank || resolutionOf(a) - resolutionOf(b));
  const [best, ...others] = speeds;
  if (!best) return undefined;
  const rate: number = others.length > 0 ? updateRate(best.channel) : Infinity;
  for (const other of rate < SLOW_RATE ? others : []) {
    // A calculated speed only fills in between the updates of a measured one.
    if (!other.channel.unit || other.isDoubtful || other.meanings.includes("calculated")) continue;
    const otherRate: number = updateRate(other.channel);
    if (otherRate < MUCH_FASTER * rate) continue;
    search.passOver("groundSpeed", best.name, `it updates at only ${hertz(rate)}`);
    return search.choose("groundSpeed", other, `updates at ${hertz(otherRate)}`);
  }
  return search.choose("groundSpeed", best);
}

function hertz(rate: number): string {
  return `${figure(Number(rate.toPrecision(2)))} Hz`;
}

/** The worth in m/s of the last decimal that a speed is written to. */
function resolutionOf({ levels, channel }: Accepted): number {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
  let decimals = 0;
  while (decimals < MOST_DECIMALS && !levels.every((level) => isWhole(level * 10 ** decimals))) {
    decimals++;
  }
  return 10 ** -decimals * (channel.unit ? unitFactor(channel.unit, "m/s") : 1);
}

/**
 * How often a channel takes a new value, in Hz; 0 if that cannot be told. A steady speed repeats
 * its value, so the rate is read from the shorter intervals between changes.
 */
function updateRate(channel: Series): number {
  const { values, length } = channel;
  const intervals: number[] = [];
  const stride: number = Math.max(WINDOW_ROWS, Math.ceil(length / WINDOWS));
  for (let start = 0; start < length; start += stride) {
    let held = Number.NaN;
    let changed = Number.NaN;
    for (let row = start; row < Math.min(start + WINDOW_ROWS, length); row++) {
      if (Number.isNaN(values[row]) || values[row] === held) continue;
      const now: number = secondsAt(channel, row);
      if (now > changed) intervals.push(now - changed);
      if (!Number.isNaN(held)) changed = now;
      held = values[row];
    }
  }
  return intervals.length > 0 ? 1 / intervals.sort((a, b) => a - b)[intervals.length >> 2] : 0;
}
