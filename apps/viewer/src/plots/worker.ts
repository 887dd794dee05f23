import {
  type Clock,
  convertTime,
  indexBefore,
  indexNearest,
  type Log,
  type Series,
} from "@kymo/core";
import { outagesIn, readableUnit, roundingSlack } from "@kymo/core/internal";
import { type RangeFigures, rangeFigures } from "@kymo/integrate";
import { type WriteOptions, writeLog } from "@kymo/io";
import { type Decimated, fitWithoutSpikes, planDecimation, type View } from "@kymo/plot";
import { firstView } from "../laps/first-view";
import type { HeldLog } from "../shell/held-log";
import type { Span } from "../shell/protocol";
import { type DisplayUnits, inDisplayUnits } from "./display-units";
import { pictureOf } from "./picture";
import type { ExportFormat, Figures, FittedLine, PictureAxis, Sample } from "./protocol";

const plans = new WeakMap<Series, (view: View) => Decimated>();

/** Converts a span from seconds to a clock's timescale, widened so that rounding loses no end sample. */
function boundsOn({ timescale }: Clock, span: Span): Span {
  const [start, end] = [span.start, span.end].map((time) => convertTime(time, "s", timescale));
  return { start: start - roundingSlack(start), end: end + roundingSlack(end) };
}

function lineOf(series: Series, span: Span, width: number): FittedLine {
  const plan = plans.get(series) ?? planDecimation(series);
  plans.set(series, plan);
  const shown: Decimated = plan({ ...boundsOn(series, span), width });
  return {
    x: shown.time.map((t) => convertTime(t, series.timescale, "s")),
    y: shown.values,
    fit: fitWithoutSpikes(series, shown),
  };
}

/**
 * The sample nearest to a time or, for a coded channel, the last one up to that time. Undefined
 * if the time is more than `reach` seconds outside the channel.
 */
function sampleAt(series: Series, seconds: number, reach: number): Sample | undefined {
  const { time, values, timescale, states } = series;
  const near: Span = boundsOn(series, { start: seconds - reach, end: seconds + reach });
  if (!(near.end >= time[0] && near.start <= time[time.length - 1])) return undefined;
  const at: number = convertTime(seconds, "s", timescale);
  const row: number = (states ? indexBefore : indexNearest)(series, at) ?? 0;
  return { time: convertTime(time[row], timescale, "s"), value: values[row] };
}

function figuresOf(series: Series, sources: readonly Series[], span: Span): Figures {
  const bounds: Span = boundsOn(series, span);
  const figures: RangeFigures = rangeFigures(series, bounds);
  const { unit, factor } = readableUnit(figures.integralUnit ?? "");
  const outage: number = outagesIn(sources, series, bounds).reduce(
    (sum, { duration }) => sum + duration,
    0,
  );
  return {
    ...figures,
    integral: figures.integral * factor,
    integralUnit: figures.integralUnit && unit,
    outage: convertTime(outage, series.timescale, "s"),
  };
}

export class PlotsWorker {
  readonly #held: HeldLog;

  constructor(held: HeldLog) {
    this.#held = held;
  }

  /** What to plot when no layout is remembered. */
  suggest(): string[][] {
    return firstView(this.#held);
  }

  lines(
    names: readonly string[],
    span: Span,
    width: number,
    units: DisplayUnits = {},
  ): Map<string, FittedLine> {
    return this.#each(names, units, (series) => lineOf(series, span, width));
  }

  samples(
    names: readonly string[],
    time: number,
    reach: number,
    units: DisplayUnits = {},
  ): Map<string, Sample | undefined> {
    return this.#each(names, units, (series) => sampleAt(series, time, reach));
  }

  figures(names: readonly string[], span: Span, units: DisplayUnits = {}): Map<string, Figures> {
    return this.#each(names, units, (series, name) =>
      figuresOf(series, this.#held.sourcesOf(name), span),
    );
  }

  /** The plots as an SVG. */
  picture(plots: ReadonlyArray<readonly PictureAxis[]>, span: Span, units: DisplayUnits): string {
    return pictureOf(plots, span, (name) => inDisplayUnits(this.#held.log.get(name), units));
  }

  /** A file with every sample of these channels in the span. */
  async save(names: readonly string[], span: Span, format: ExportFormat): Promise<Blob> {
    const chosen: Log = this.#held.log.select(names);
    const part: Log = chosen.trim(boundsOn(chosen.clock, span));
    if (part.channels.every(({ length }) => length === 0)) {
      throw new Error("the plotted channels have no sample in this range");
    }
    const options: WriteOptions = format === "plain" ? { format: "csv", plain: true } : { format };
    return new Blob([(await writeLog(part, options)) as Uint8Array<ArrayBuffer>]);
  }

  /** Skips unknown names, because a math channel may have been removed since the page asked. */
  #each<T>(
    names: readonly string[],
    units: DisplayUnits,
    answer: (series: Series, name: string) => T,
  ): Map<string, T> {
    const { log } = this.#held;
    return new Map(
      names
        .filter((name) => log.has(name))
        .map((name) => [name, answer(inDisplayUnits(log.get(name), units), name)]),
    );
  }
}
