import type { Series } from "@kymo/core";
import type { OuterJoinOptions } from "@kymo/joins";
import type { Value } from "./units";

/**
 * What an argument may be. A `value` is any expression, and a `signal` one that reads a channel.
 * `bits` is a value that is held between its samples. The others are settings: a constant `number`,
 * quoted `text`, a `duration` or a `window`, which are either, or a `list` of numbers.
 */
export type Kind = "value" | "signal" | "bits" | "number" | "text" | "duration" | "window" | "list";

export type Parameter = readonly [name: string, kind: Kind, optional?: "optional"];

export type Setting = number | string | readonly number[];

export type JoinOptions = Pick<OuterJoinOptions, "outside" | "maxGap">;

interface Signature {
  readonly parameters: readonly Parameter[];
  /** Whether a function of two values also accepts more, which it combines from left to right. */
  readonly folds?: boolean;
}

export interface SampleFunction extends Signature {
  readonly each: (values: readonly Value[], settings: readonly Setting[]) => Value;
}

export interface TimeFunction extends Signature {
  readonly over: (signal: Series, settings: readonly Setting[], options: JoinOptions) => Series;
}

export interface WholeFunction extends Signature {
  readonly figure: (signal: Series, options: JoinOptions) => number;
}

export type Definition = SampleFunction | TimeFunction | WholeFunction;

/** How a function is called, such as `lowpass(x, hz[, order])`. */
export function usage(name: string, { parameters, folds }: Definition): string {
  const list: string = parameters
    .map(([title, , optional], i) => (optional ? `[, ${title}]` : `${i > 0 ? ", " : ""}${title}`))
    .join("");
  return `${name}(${list}${folds ? ", …" : ""})`;
}
