import { type ChannelInfo, KymoError } from "@kymo/core";
import { CONDITION, mapValue, type Operator, zip } from "./operators";
import type { SampleFunction, Setting } from "./signature";
import { PURE } from "./units";

/** A float64 holds every whole number of this many bits. */
const WIDTH = 53;

/** A field of bits is a signal of steps. An empty list of states says so, and renames no value. */
const FIELD: ChannelInfo = { unit: PURE, states: [] };

/** `count` bits from bit `first` on, in two's complement. NaN unless `x` is exactly a whole number. */
function field(x: number, first: number, count: number): number {
  if (!Number.isSafeInteger(x)) return Number.NaN;
  return Math.floor(x / 2 ** first) - Math.floor(x / 2 ** (first + count)) * 2 ** count;
}

/** JavaScript's operators keep 32 bits, so this applies one to the high and the low half in turn. */
function bitwise(fn: (a: number, b: number) => number): Operator {
  const half: number = 2 ** 32;
  const kernel = (a: number, b: number): number =>
    Number.isSafeInteger(a) && Number.isSafeInteger(b)
      ? fn(Math.floor(a / half), Math.floor(b / half)) * half + (fn(a, b) >>> 0)
      : Number.NaN;
  return (a, b) => zip(a, b, kernel, FIELD);
}

function shifting(direction: 1 | -1): Operator {
  const kernel = (x: number, places: number): number =>
    Number.isSafeInteger(x) && Number.isInteger(places) && places >= 0
      ? Math.floor(x * 2 ** (direction * places))
      : Number.NaN;
  return (a, b) => zip(a, b, kernel, FIELD);
}

export const BIT_OPERATORS: Readonly<Record<string, Operator>> = {
  "&": bitwise((a, b) => a & b),
  "|": bitwise((a, b) => a | b),
  "<<": shifting(1),
  ">>": shifting(-1),
};

function whole(what: string, setting: Setting, least: number, most: number): number {
  const value = setting as number;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new KymoError(
    "invalid-formula",
    `${what} is ${value}; expected a whole number from ${least} to ${most}`,
  );
}

export const BIT_FUNCTIONS: Readonly<Record<string, SampleFunction>> = {
  bit: {
    parameters: [
      ["x", "bits"],
      ["n", "number"],
    ],
    each: ([x], [n]) => {
      const first: number = whole("the bit's number", n, 0, WIDTH - 1);
      return mapValue(x, (value) => field(value, first, 1), CONDITION);
    },
  },
  bits: {
    parameters: [
      ["x", "bits"],
      ["first", "number"],
      ["count", "number"],
    ],
    each: ([x], settings) => {
      const first: number = whole("the first bit", settings[0], 0, WIDTH - 1);
      const count: number = whole("the count of bits", settings[1], 1, WIDTH - first);
      return mapValue(x, (value) => field(value, first, count), FIELD);
    },
  },
};
