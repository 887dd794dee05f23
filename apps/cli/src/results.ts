import type { Log, Series, Warning } from "@kymo/core";
import { countBefore, countUpTo, outagesIn, outageWarnings } from "@kymo/core/internal";
import { evaluateFormula, formulaChannels } from "@kymo/formula";
import type { GapFlags, RangeFlags } from "./flags";
import { type Bounds, resolveBounds } from "./range";

const sources = new WeakMap<Series, readonly Series[]>();
/** The results of formulas with an integral or a mean, which carries an outage into later values. */
const running = new WeakSet<Series>();

/** Works out a formula, and remembers the channels that it read for `sourcesOf`. */
export function compute(log: Log, formula: string, { maxGap }: GapFlags, name?: string): Series {
  const series: Series = evaluateFormula(log, formula, { name, maxGap });
  const read: string[] = formulaChannels(formula, { names: log.names });
  sources.set(
    series,
    read.map((source) => log.get(source).withInfo({ name: source })),
  );
  if (!log.has(formula) && /\b(integral|mean)\s*\(/.test(formula)) running.add(series);
  return series;
}

/** The channels of the log that a result came from: a formula's inputs, or the channel itself. */
export function sourcesOf(series: Series): readonly Series[] {
  return sources.get(series) ?? [series];
}

/** The range of the sources that a result's values within `bounds` depend on. */
export function reachOf(series: Series, bounds: Bounds): Bounds {
  return running.has(series) ? { ...bounds, start: -Infinity } : bounds;
}

/** Warns of formulas that join or integrate across an outage, unless `--max-gap` is set. */
export function bridgeWarnings(
  results: readonly Series[],
  flags: GapFlags & RangeFlags,
): Warning[] {
  if (flags.maxGap !== undefined) return [];
  return results.flatMap((series) => {
    const range: Bounds = reachOf(series, resolveBounds(series, flags));
    // Other formulas make up values only if they have samples inside the outage.
    const bridged: Series[] = sourcesOf(series).filter(
      (source) =>
        running.has(series) ||
        outagesIn([source], series, range).some(
          ({ start, end }) => countBefore(series.time, end) > countUpTo(series.time, start) + 1,
        ),
    );
    return outageWarnings(bridged, { clock: series, range, subject: series.name ?? "a formula" });
  });
}
