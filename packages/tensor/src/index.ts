/** @module @kymo/tensor */

export type { TensorColumns } from "./columns";
export type { Complex, Flat, Nested, TensorData } from "./nested";
export type { CalculusOptions, TensorChange, TensorOptions } from "./options";
export type { OverTimeOptions, TimeReduction } from "./over-time";
export type { ReduceOptions } from "./reduce";
export type { Selector } from "./slice";
export type { TensorOperand } from "./tensor-series";
export { TensorSeries } from "./tensor-series";
export type { TimeOfMaxOptions } from "./time-of-max";
