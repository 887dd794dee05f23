import { Frame, KymoError, Log, type Warning } from "@kymo/core";
import { say, tryUnitFactor } from "@kymo/core/internal";
import { timeOfYear } from "./decimal-year";
import { GnssSeries, isGnss } from "./series";

/** Names of positions, such as `East`, `dN` or `up_mm`. */
const POSITION = /^(d?[enu]|east(ing)?|north(ing)?|up|vertical|height)(_m?m)?$/i;

function positionsOf(log: Log): string[] {
  const found: string[] = log.names.filter((name) => POSITION.test(name));
  if (found.length > 0) return found;
  throw new KymoError(
    "ambiguous-input",
    say`no channel is named east, north or up; set {components} to the channels that hold positions`,
  );
}

/** A frame without dates whose times are decimal years, on calendar time. */
function dated(frame: Frame): Frame {
  if (!frame.time.every((time) => time >= 1980 && time < 2100)) {
    throw new KymoError(
      "invalid-data",
      say`the times are neither dates nor decimal years; set {timeColumn}, or {epoch} for numbers that count from a date`,
    );
  }
  const clock = { timescale: "day", origin: 0n } as const;
  const time: Float64Array = frame.time.map((year) => timeOfYear(clock, year));
  return new Frame(time, frame.columns, { ...clock, metadata: frame.metadata });
}

/** The positions in a table as a series, in mm if their unit is a length. Guesses are in `warnings`. */
export function stationOf(
  data: GnssSeries | Log | Frame,
  components: readonly string[] | undefined,
): { series: GnssSeries; warnings: Warning[] } {
  const warnings: Warning[] = [];
  let series: GnssSeries;
  if (isGnss(data)) series = components ? data.select(components) : data;
  else {
    const log: Log = Log.from(data);
    warnings.push(...log.warnings);
    const roles = { components: components ?? positionsOf(log) };
    let frame: Frame = log.toFrame();
    if (frame.origin === undefined) {
      frame = dated(frame);
      warnings.push({ code: "assumed-years", message: "the times are taken to be decimal years" });
    }
    series = GnssSeries.fromFrame(frame, roles);
    const sigmas: string[] = roles.components.map((name) => `${name}_sigma`);
    if (!series.varianceNames && sigmas.every((name) => frame.has(name))) {
      const own = GnssSeries.fromFrame(frame.select([...roles.components, ...sigmas]), {
        components: [...roles.components, ...sigmas],
      });
      series = series.withUncertainties({ sigmas: sigmas.map((name) => own.get(name).values) });
    }
  }
  if (series.unit === "") {
    warnings.push({
      code: "no-unit",
      message: `the positions have no unit, so velocities are in their own unit a year; write it in the heading, as in "east (m)"`,
    });
  }
  const isLength: boolean = tryUnitFactor(series.unit, "mm") !== undefined;
  return { series: isLength ? series.convertUnit("mm") : series, warnings };
}
