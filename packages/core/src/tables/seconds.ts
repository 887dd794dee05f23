import { KymoError } from "../errors";
import type { Series } from "../series";
import { type Clock, convertTime, fromNanoseconds, type Timescale } from "../time/timescale";

/** A channel's time is `up / down` seconds, plus `offset`. One of the two factors is 1. */
interface Scale {
  readonly up: number;
  readonly down: number;
  readonly offset: number;
}

/** Adds without turning -0 into 0 when there is nothing to add. */
function plus(value: number, addend: number): number {
  return value - (0 - addend);
}

/** Leaving out a division by 1 saves time. */
function times(value: number, up: number, down: number): number {
  return down === 1 ? value * up : value / down;
}

/**
 * Converts between a channel's own times and the long layout's seconds. Seconds alone would round,
 * so a residual holds what converting them back misses.
 */
export class Seconds {
  readonly #scale: Scale;

  constructor({ timescale, offset = 0 }: { timescale: Timescale; offset?: number | undefined }) {
    const up: number = Math.max(convertTime(1, timescale, "s"), 1);
    this.#scale = { up, down: Math.max(convertTime(1, "s", timescale), 1), offset };
  }

  writeSeconds(time: Float64Array, out: Float64Array): void {
    const { up, down, offset } = this.#scale;
    for (let i = 0; i < time.length; i++) out[i] = plus(times(time[i], up, down), offset);
  }

  writeResiduals(time: Float64Array, out: Float64Array): void {
    const { up, down, offset } = this.#scale;
    for (let i = 0; i < time.length; i++) {
      out[i] = time[i] - times(plus(times(time[i], up, down), offset) - offset, down, up);
    }
  }

  /** Writes the channel's own times to `out`, which may be either of the other arrays. */
  writeTimes(seconds: Float64Array, residuals: Float64Array, out: Float64Array): void {
    const { up, down, offset } = this.#scale;
    for (let i = 0; i < out.length; i++) {
      out[i] = plus(times(seconds[i] - offset, down, up), residuals[i]);
    }
  }

  /** Whether every one of the sorted times comes back exactly. */
  restoresAll(time: Float64Array): boolean {
    // Without an offset, a time of ordinary size comes back within a factor of two. The residual is
    // then an exact difference (Sterbenz's lemma), so only the times before those need a test.
    const isPlain: boolean = this.#scale.offset === 0 && time[time.length - 1] < 1e200;
    const ordinary: number = isPlain ? time.findIndex((t) => t > 1e-200) : -1;
    const tested: Float64Array = ordinary < 0 ? time : time.subarray(0, ordinary);
    const [seconds, restored] = [0, 1].map(() => new Float64Array(tested.length));
    this.writeSeconds(tested, seconds);
    this.writeResiduals(tested, restored);
    this.writeTimes(seconds, restored, restored);
    return restored.every((t, i) => Object.is(t, tested[i]));
  }
}

/** The seconds that put a channel on `clock`; 0 if its times could not be restored from there. */
export function chooseOffset(channel: Series, clock: Clock): number {
  const { time, timescale, origin } = channel;
  const shift: bigint =
    origin === undefined || clock.origin === undefined ? 0n : origin - clock.origin;
  for (const offset of [fromNanoseconds(shift, "s"), 0]) {
    if (new Seconds({ timescale, offset }).restoresAll(time)) return offset;
  }
  throw new KymoError("invalid-data", `the times of "${channel.name}" are too large for seconds`);
}
