import { filterSamples, type Series } from "@kymo/core";
import { type GnssSeries, subtract, type VelocityComparison } from "@kymo/gnss";
import { plot, stackPlots, type Trace } from "@kymo/plot";
import { formatEstimate } from "./velocity-text";

const [DATA, FIT, MIDAS] = ["#8da0b3", "#d62728", "#1a7f37"];

/** Each component with both estimates, then what the fit leaves of the observations that it used. */
export function plotVelocities({ series, midas, fit }: VelocityComparison, title: string): string {
  const { components } = series;
  const positions: Trace[][] = components.map((name) => {
    const line = (label: string, own: typeof fit | typeof midas, color: string): Trace[] =>
      own
        ? [
            {
              series: own.fitted.get(name),
              label: `${label}: ${formatEstimate(own.components[name].velocity)} ${own.unit}`,
              color,
            },
          ]
        : [];
    return [
      { series: series.get(name), style: "points", color: DATA },
      ...line("fit", fit, FIT),
      ...line("MIDAS", midas, MIDAS),
    ];
  });
  const left: GnssSeries = subtract(series, fit.fitted);
  const residuals: Trace[] = components.map((name, k) => {
    const rejected = new Set(fit.components[name].outliers.map(({ row }) => series.time[row]));
    const all: Series = left.get(left.components[k]).withInfo({ name });
    return {
      series: filterSamples(all, (_, time) => !rejected.has(time)),
      style: "points",
      color: DATA,
    };
  });
  return stackPlots([
    plot(positions, { title, height: 70 + 190 * components.length, maxGap: Infinity }),
    plot(residuals, {
      title: "Residuals of the fit, without outliers",
      height: 70 + 120 * components.length,
    }),
  ]);
}
