/** @module @kymo/plot */

export { type Decimated, decimate, planDecimation, type View } from "./decimate";
export type { FigureOptions } from "./figure";
export type { Style } from "./marks";
export { type PlotOptions, type Plottable, plot, type ShadedInterval } from "./plot";
export { plotSpectrum, type Spectrum } from "./spectrum";
export { stackPlots } from "./stack";
export type { Trace } from "./time-mark";
export { plotXY, type XYCurve, type XYOptions } from "./xy";
