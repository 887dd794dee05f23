import { KymoError } from "../errors";
import { option, say } from "../phrase";
import type { Series } from "../series";
import { NANOSECONDS, type Timescale } from "../time/timescale";

/** Times as whole ticks of 10^-`decimals` s, so that times which differ only by rounding are equal. */
export interface Ticks {
  /** The date of tick 0, in whole seconds since 1970, if any channel has an origin. */
  readonly epoch: number | undefined;
  readonly decimals: number;
  /** The ticks of each channel. Channels that share their times share the array. */
  readonly axes: readonly Float64Array[];
}

const SECOND = 1_000_000_000n;
/** A float64 has nearly 16 digits, and arithmetic on times spoils the last two. */
const SOUND_DIGITS = 14;
/** The decimals of a second that a logger may really have counted, however large its times are. */
const COUNTED: Partial<Record<Timescale, number>> = { ns: 9, us: 6, ms: 6, s: 6 };
/** The years 1 to 9999, in seconds since 1970. */
const [FIRST_DATE, LAST_DATE] = [-62_135_596_800, 253_402_300_799];
/** Nanoseconds since 1970 fit an int64 for this many seconds either way. */
const NANOSECOND_REACH = 9.2e9;

/** Whether a channel counts nanoseconds, or is so fast that microseconds would distort its steps. */
function needsNanoseconds({ time, timescale }: Series): boolean {
  const span: number = (time[time.length - 1] - time[0]) * NANOSECONDS[timescale];
  return timescale === "ns" || (span > 0 && span < 1e5 * (time.length - 1));
}

/** `value` × 10^`power`. It divides where it can, because a negative power of ten is not exact. */
export function shiftPoint(value: number, power: number): number {
  return power < 0 ? value / 10 ** -power : value * 10 ** power;
}

function ticksOf({ time, timescale }: Series, shift: bigint, decimals: number): Float64Array {
  const perUnit: number = shiftPoint(NANOSECONDS[timescale], decimals - 9);
  const start: number = shiftPoint(Number(shift), decimals - 9);
  const ticks = new Float64Array(time.length);
  // Adding 0 turns -0 into 0.
  for (let i = 0; i < time.length; i++) ticks[i] = Math.round(time[i] * perUnit + start) + 0;
  return ticks;
}

/** Puts channels on one clock. One without an origin counts from the first origin among the others. */
export function toTicks(channels: readonly Series[]): Ticks {
  const filled: Series[] = channels.filter(({ length }) => length > 0);
  const first: bigint | undefined = [...filled, ...channels].find(
    ({ origin }) => origin !== undefined,
  )?.origin;
  const epoch: number | undefined = first === undefined ? undefined : Number(first / SECOND);
  const shiftOf = ({ origin = first }: Series): bigint =>
    (origin ?? 0n) - ((first ?? 0n) / SECOND) * SECOND;
  const ends: number[] = filled.flatMap((channel) =>
    [channel.time[0], channel.time[channel.length - 1]].map(
      (t) => t * (NANOSECONDS[channel.timescale] / 1e9) + Number(shiftOf(channel)) / 1e9,
    ),
  );
  const reach: number = ends.reduce((most, end) => Math.max(most, Math.abs(end)), 1e-200);
  const inCalendar = (end: number): boolean =>
    epoch === undefined || (epoch + end >= FIRST_DATE && epoch + end <= LAST_DATE);
  if (reach === Infinity || !ends.every(inCalendar)) {
    throw new KymoError(
      "invalid-data",
      say`a plain table holds only finite seconds, or dates in the years 1 to 9999; check the unit of the times, or save without ${option("plain")}`,
    );
  }
  const wanted: number = filled.reduce(
    (most, { timescale }) => Math.max(most, COUNTED[timescale] ?? most),
    SOUND_DIGITS - Math.ceil(Math.log10(reach)),
  );
  let decimals: number = Math.min(wanted, Math.floor(Math.log10(2 ** 53 / reach)));
  if (epoch !== undefined) {
    const isFine: boolean =
      Math.abs(epoch) + reach < NANOSECOND_REACH && filled.some(needsNanoseconds);
    decimals = Math.min(decimals, isFine ? 9 : 6);
  }
  const owners = new Map<Float64Array, { channel: Series; ticks: Float64Array }>();
  const axes: Float64Array[] = channels.map((channel) => {
    const { time, timescale, origin } = channel;
    const known = owners.get(time);
    if (known?.channel.timescale === timescale && known.channel.origin === origin)
      return known.ticks;
    const ticks: Float64Array = ticksOf(channel, shiftOf(channel), decimals);
    owners.set(time, { channel, ticks });
    return ticks;
  });
  return { epoch, decimals, axes };
}

/** Every time of the sorted axes, each as often as the axis that repeats it most has it. */
export function unionOf(axes: readonly Float64Array[]): Float64Array {
  if (axes.length < 2) return axes[0] ?? new Float64Array();
  const half: number = axes.length >> 1;
  const [a, b] = [unionOf(axes.slice(0, half)), unionOf(axes.slice(half))];
  const union = new Float64Array(a.length + b.length);
  let length = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; length++) {
    const next: number = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    union[length] = next;
  }
  return length === a.length ? a : union.slice(0, length);
}

/** The row of the union for each time of an axis. Repeats of a time take its rows in turn. */
export function rowsIn(union: Float64Array, axis: Float64Array): Float64Array {
  const rows = new Float64Array(axis.length);
  for (let i = 0, row = 0; i < axis.length; i++) {
    while (union[row] < axis[i]) row++;
    rows[i] = row++;
  }
  return rows;
}
