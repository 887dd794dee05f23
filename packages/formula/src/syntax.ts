import type { Place } from "./error";

/** A number, or a name that stands for one. */
export interface Constant {
  readonly kind: "constant";
  readonly place: Place;
  readonly value: number;
}

/** A channel's name or, where a function takes text, that text. */
export interface Name {
  readonly kind: "name";
  readonly place: Place;
  readonly name: string;
  readonly isQuoted: boolean;
}

/** A function with its arguments. `place` covers the whole call, and `head` the name. */
export interface Call {
  readonly kind: "call";
  readonly place: Place;
  readonly head: Place;
  readonly name: string;
  readonly args: readonly Expression[];
}

/** Operators applied from left to right. A sum of 800 channels is one flat chain. */
export interface Chain {
  readonly kind: "chain";
  readonly place: Place;
  readonly first: Expression;
  readonly rest: ReadonlyArray<{ readonly operator: string; readonly operand: Expression }>;
}

/** Items in square brackets, as an argument of a function. */
interface List {
  readonly kind: "list";
  readonly place: Place;
  readonly items: readonly Expression[];
}

export type Expression = Constant | Name | Call | Chain | List;

/** Whether a name stands for the time of each sample, provided that no channel has it. */
export function isTime({ name, isQuoted }: Name): boolean {
  return name === "time" && !isQuoted;
}

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["nan", Number.NaN],
  ["NaN", Number.NaN],
]);
