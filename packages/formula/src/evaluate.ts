import {
  convertTime,
  type Frame,
  type Log,
  mapColumns,
  type Series,
  type TimeAxis,
} from "@kymo/core";
import { buildSeries, sameAxis } from "@kymo/core/internal";
import { blame } from "./error";
import { fuse } from "./fuse";
import { type Application, namesIn, type Plan } from "./plan";
import type { JoinOptions, SampleFunction } from "./signature";
import { isTime } from "./syntax";
import { spreadOver, unionOf } from "./timeline";
import type { Value } from "./units";

interface Context {
  readonly data: Log | Frame;
  readonly options: JoinOptions;
  /** The times for a part of the formula that reads no channel, such as `max(time)`. */
  readonly defaultAxis: () => TimeAxis;
}

/** What the arithmetic of a plan starts from. */
interface Sources {
  /** Channels, and the results of functions such as `integral` that work along time. */
  readonly signals: Map<Plan, Series>;
  /** The figures of whole signals, such as `mean(x)`, each with its signal. */
  readonly figures: Map<Plan, { readonly of: Series; readonly value: number }>;
  /** The mentions of `time`. */
  readonly times: Plan[];
}

function collectSources(root: Plan, context: Context): Sources {
  const { data, options } = context;
  const sources: Sources = { signals: new Map(), figures: new Map(), times: [] };
  function visit(step: Plan): void {
    if (typeof step === "number") return;
    if (step.kind === "name") {
      if (isTime(step) && !data.has(step.name)) sources.times.push(step);
      else sources.signals.set(step, data.get(step.name));
    } else if (step.kind === "fold" || "each" in step.definition) step.inputs.forEach(visit);
    else {
      const { definition, settings, place } = step;
      const of: Series = evaluatePart(step.inputs[0], context);
      blame(place, () =>
        "over" in definition
          ? sources.signals.set(step, definition.over(of, settings, options))
          : sources.figures.set(step, { of, value: definition.figure(of, options) }),
      );
    }
  }
  visit(root);
  return sources;
}

function secondsOf({ time, timescale, origin }: TimeAxis): Series {
  const values: Float64Array = time.map((t) => convertTime(t, timescale, "s"));
  return buildSeries({ time, timescale, origin, values, name: "time", unit: "s" });
}

/**
 * A plan's signals are all joined before any arithmetic. Joining operator by operator would
 * interpolate results: `(gear == 3) * speed` would see a condition that is half true.
 */
function evaluatePart(root: Plan, context: Context): Series {
  const { signals, figures, times } = collectSources(root, context);
  // A figure holds at all times, so its signal's times count only if there are no others.
  const timed: Series[] = [
    ...new Set(signals.size > 0 ? signals.values() : [...figures.values()].map(({ of }) => of)),
  ];
  const isShared: boolean = timed.every((signal) => sameAxis(timed[0], signal));
  const union: Frame | undefined = isShared ? undefined : unionOf(timed);
  const axis: TimeAxis = union ?? timed[0] ?? context.defaultAxis();

  const sources = new Map<Plan, Series>(signals);
  for (const step of times) sources.set(step, sources.get(times[0]) ?? secondsOf(axis));
  for (const [step, { of, value }] of figures) {
    const values: Float64Array = new Float64Array(axis.time.length).fill(value);
    sources.set(
      step,
      mapColumns(of, () => values, { time: axis.time, clock: axis }),
    );
  }

  function compute(step: Plan): Value {
    if (typeof step === "number") return step;
    const source: Series | undefined = sources.get(step);
    if (source)
      return union && signals.has(step) ? spreadOver(union, source, context.options) : source;
    const fused: Series | undefined = isShared ? fuse(step, sources) : undefined;
    if (fused) return fused;
    if (step.kind === "fold") {
      return step.operators.reduce(
        (result: Value, operator, i) => operator(result, compute(step.inputs[i + 1])),
        compute(step.inputs[0]),
      );
    }
    const { definition, inputs, settings, place } = step as Application;
    return blame(place, () => (definition as SampleFunction).each(inputs.map(compute), settings));
  }

  return compute(root) as Series;
}

/** The times of the channels that a plan reads or, if it reads only `time`, of all the data. */
function axisOf(root: Plan, data: Log | Frame): TimeAxis {
  if (data.kind === "frame") return data;
  const read: Series[] = namesIn(root).flatMap(({ name }) =>
    data.has(name) ? data.get(name) : [],
  );
  const channels: readonly Series[] = read.length > 0 ? read : data.channels;
  if (channels.length === 0) return { ...data.clock, time: new Float64Array(0) };
  return channels.every((each) => sameAxis(channels[0], each)) ? channels[0] : unionOf(channels);
}

/** Evaluates a plan that reads a channel or `time`. */
export function evaluate(root: Plan, data: Log | Frame, options: JoinOptions): Series {
  let axis: TimeAxis | undefined;
  return evaluatePart(root, { data, options, defaultAxis: () => (axis ??= axisOf(root, data)) });
}
