import { type Frame, Log, type Warning } from "@kymo/core";
import { counted, tryUnitFactor } from "@kymo/core/internal";
import { findPositions } from "./find-positions";
import { valuesOf } from "./parts";
import { median } from "./robust";
import { GnssSeries, isGnss } from "./series";
import { isPacked } from "./stored";
import { seriesFromTable } from "./table-series";

function withoutEmpty(series: GnssSeries, warnings: Warning[]): GnssSeries {
  const { components } = series;
  const kept: string[] = components.filter((name) => series.get(name).values.some(Number.isFinite));
  if (kept.length === 0 || kept.length === components.length) return series;
  const empty: string = components.filter((name) => !kept.includes(name)).join(", ");
  warnings.push({ code: "empty-component", message: `left out ${empty}, without any value` });
  return series.select(kept);
}

/** The series with the median variance wherever a position has none that could weight it. */
function withWeights(series: GnssSeries, warnings: Warning[]): GnssSeries {
  const { components, variances: given } = valuesOf(series.parts);
  const isWeight = (variance: number): boolean => variance > 0 && Number.isFinite(variance);
  let count = 0;
  const variances: Float64Array[] | undefined = given?.map((own, k) => {
    const usual: number = median(own.filter(isWeight)) || 1;
    return own.map((variance, row) => {
      if (isWeight(variance) || Number.isNaN(components[k][row])) return variance;
      count++;
      return usual;
    });
  });
  if (count === 0) return series;
  const message = `took the median sigma for ${counted(count, "value")} without a sigma above 0`;
  warnings.push({ code: "missing-sigma", message, count });
  return series.withUncertainties({ variances });
}

function seriesOf(
  data: GnssSeries | Log | Frame,
  components: readonly string[] | undefined,
  warnings: Warning[],
): GnssSeries {
  if (isGnss(data)) return components ? data.select(components) : data;
  const log: Log = Log.from(data);
  if (isPacked(log)) return GnssSeries.fromFrame(log, { components });
  warnings.push(...log.warnings);
  return seriesFromTable(log, components ?? findPositions(log), warnings);
}

/** The positions as a series that can be fitted, in mm if their unit is a length. */
export function stationOf(
  data: GnssSeries | Log | Frame,
  components: readonly string[] | undefined,
): { series: GnssSeries; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const given: GnssSeries = seriesOf(data, components, warnings);
  const series: GnssSeries = withWeights(withoutEmpty(given, warnings), warnings);
  if (series.unit === "") {
    warnings.push({
      code: "no-unit",
      message: `the positions have no unit, so velocities are in their own unit a year; write it in the heading, as in "east (m)"`,
    });
  }
  const isLength: boolean = tryUnitFactor(series.unit, "mm") !== undefined;
  return { series: isLength ? series.convertUnit("mm") : series, warnings };
}
