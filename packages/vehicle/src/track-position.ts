import { convertClock, finiteSamples, type GeoPoint, type Log, Series } from "@kymo/core";
import { parseOptions, sameAxis, upperMedian, usualInterval } from "@kymo/core/internal";
import { interpolate } from "@kymo/interpolate";
import * as z from "zod";
import { checkLog, positionChannels } from "./channels/find";
import { toMetres } from "./geometry";
import { type Fix, withoutGlitches } from "./position-faults";

export interface TrackPositionOptions {
  /** The place to measure from. Default: the log's median latitude and longitude. */
  readonly origin?: GeoPoint | undefined;
}

/** A car's path. The two series share their times, in seconds on the log's clock, and have no NaN. */
export interface TrackPosition {
  /** In metres from `origin`. */
  readonly east: Series;
  readonly north: Series;
  readonly origin: GeoPoint;
}

const optionsSchema = z.strictObject({
  origin: z
    .object({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-360).max(360) })
    .optional(),
});

/** The longitude that belongs to each latitude. A logger may stamp the two halves of a fix apart. */
function pairedLongitudes(latitude: Series, longitude: Series): Float64Array {
  if (sameAxis(latitude, longitude)) return longitude.values;
  const known: Series = finiteSamples(longitude);
  const step: number = usualInterval(known.time);
  const isSlower: boolean = step > 1.5 * usualInterval(latitude.time);
  const { values } = interpolate(known, latitude, { method: isSlower ? "linear" : "nearest" });
  const stamps = new Series(known.time, known.time, { repeats: "keep" });
  const nearest = interpolate(stamps, latitude.time, { method: "nearest" }).values;
  return values.map((value, i) =>
    Math.abs(nearest[i] - latitude.time[i]) <= 0.75 * step ? value : Number.NaN,
  );
}

/**
 * The car's path in metres, from the latitude and longitude that `findChannels` chooses, or undefined
 * if the log has fewer than two different fixes. Rows without a fix, repeats of the fix before and
 * glitches are left out, so the result can be interpolated. Nothing is smoothed.
 */
export function trackPosition(log: Log, options?: TrackPositionOptions): TrackPosition | undefined {
  const settings: TrackPositionOptions = parseOptions("trackPosition", optionsSchema, options);
  checkLog(log, "trackPosition");
  const found = positionChannels(log);
  if (!found.latitude || !found.longitude) return undefined;
  const own: bigint | undefined = found.latitude.channel.origin;
  const date: bigint | undefined = own === undefined ? undefined : (log.clock.origin ?? own);
  const clock = { timescale: "s", origin: date } as const;
  const latitude: Series = convertClock(found.latitude.channel, clock);
  const { time, values: ys } = latitude;
  const xs: Float64Array = pairedLongitudes(latitude, convertClock(found.longitude.channel, clock));
  const rows: number[] = [];
  for (let i = 0, last = -1; i < time.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i])) continue;
    if (last >= 0 && (time[i] === time[last] || (xs[i] === xs[last] && ys[i] === ys[last])))
      continue;
    rows.push(i);
    last = i;
  }
  if (rows.length < 2) return undefined;
  const origin: GeoPoint = settings.origin ?? {
    latitude: upperMedian(rows.map((i) => ys[i])),
    longitude: upperMedian(rows.map((i) => xs[i])),
  };
  const fixes: Fix[] = withoutGlitches(
    rows.map((i) => {
      const { east, north } = toMetres({ latitude: ys[i], longitude: xs[i] }, origin);
      return { time: time[i], east, north };
    }),
  );
  if (fixes.length < 2) return undefined;
  const times = Float64Array.from(fixes, (fix) => fix.time);
  const axis = (name: "east" | "north"): Series =>
    new Series(
      times,
      Float64Array.from(fixes, (fix) => fix[name]),
      { ...clock, name, unit: "m" },
    );
  return { east: axis("east"), north: axis("north"), origin };
}
