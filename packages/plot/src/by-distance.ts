import { KymoError, type Samples } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { valueAxis } from "./axis";
import { drawFigure, type FigureOptions, figureSchema } from "./figure";
import { paletteColor, withUnit } from "./legend";
import { type Limits, limitsSchema } from "./limits";
import type { Mark } from "./marks";
import { pairedValues } from "./paired";
import type { Panel } from "./panel";

/** A channel's value at each distance of a lap. */
export interface DistanceChannel {
  readonly name: string;
  readonly unit?: string | undefined;
  readonly states?: readonly string[] | undefined;
  readonly values: Samples;
}

/** One lap on a distance axis that it shares with the others. */
export interface DistanceLap {
  readonly label: string;
  /** In metres. */
  readonly distance: Samples;
  /** Channels of the same name and unit share a panel with those of the other laps. */
  readonly channels: readonly DistanceChannel[];
  /** Seconds lost to the reference lap at each distance. The reference itself has none. */
  readonly delta?: Samples | undefined;
}

export interface DistancePlotOptions extends FigureOptions {
  /** For the channels' panels. The delta always fits its data. */
  readonly yLimits?: Limits | undefined;
}

const optionsSchema = figureSchema.extend({ yLimits: limitsSchema });

const channelSchema = z.object({
  name: z.string(),
  unit: z.string().optional(),
  states: z.array(z.string()).optional(),
  values: z.custom<Samples>(),
});

const lapSchema = z.strictObject({
  label: z.string(),
  distance: z.custom<Samples>(),
  channels: z.array(channelSchema),
  delta: z.custom<Samples>().optional(),
});

/**
 * Draws laps over distance and returns the SVG: a panel for each channel, and below them the time
 * delta, which rises where a lap loses time. A lap has one colour throughout. NaN is a gap.
 */
export function plotByDistance(
  data: readonly DistanceLap[],
  options?: DistancePlotOptions,
): string {
  const { yLimits, ...figure } = parseOptions("plotByDistance", optionsSchema, options);
  const laps: DistanceLap[] = [data]
    .flat()
    .map((lap) => parseOptions("plotByDistance: a lap", lapSchema, lap));
  const markOf = (index: number, { name, unit, states, values }: DistanceChannel): Mark => {
    const { distance, label } = laps[index];
    const [x, y] = pairedValues("plotByDistance", { distance, [`"${name}"`]: values });
    const style: Mark["style"] = states ? "steps" : "line";
    return { x, y, style, label, unit, states, color: paletteColor(index) };
  };
  const byTitle = new Map<string, Mark[]>();
  laps.forEach(({ channels }, index) => {
    for (const channel of channels) {
      const title: string = withUnit(channel.name, channel.unit);
      byTitle.set(title, [...(byTitle.get(title) ?? []), markOf(index, channel)]);
    }
  });
  const panels: Panel[] = [...byTitle].map(([title, marks]) => ({ title, marks, yLimits }));
  if (laps.some(({ delta }) => delta)) {
    const marks: Mark[] = laps.map(({ distance, delta }, index) =>
      markOf(index, { name: "delta", values: delta ?? new Float64Array(distance.length) }),
    );
    panels.push({ title: "Time lost (s)", marks });
  }
  if (panels.length === 0) {
    throw new KymoError("invalid-data", "plotByDistance: there is no channel or delta to draw");
  }
  // One legend serves all the panels, unless the first lacks a lap.
  const isNamed = (i: number): boolean => i === 0 || panels[0].marks.length < laps.length;
  const across: Float64Array[] = panels.flatMap(({ marks }) => marks.map(({ x }) => x));
  return drawFigure({
    ...figure,
    panels: panels.map((panel, i) => ({
      ...panel,
      marks: panel.marks.map((mark) => ({
        ...mark,
        unit: undefined,
        label: isNamed(i) ? mark.label : undefined,
      })),
    })),
    xAxis: (count) => ({
      ...valueAxis(across, { scale: "linear", count, share: 0 }),
      title: "Distance (m)",
    }),
  });
}
