/** @module @kymo/plot */

export { asPicture, type Picture } from "./as-picture";
export type { Extent, Tick } from "./axis";
export {
  type DistanceChannel,
  type DistanceLap,
  type DistancePlotOptions,
  plotByDistance,
} from "./by-distance";
export { type ColorScale, colorScale } from "./color-scale";
export { type Decimated, decimate, planDecimation, type View } from "./decimate";
export { fitEqualAxes, type Viewport } from "./equal-axes";
export type { FigureOptions } from "./figure";
export {
  type ChannelPair,
  type Histogram,
  type Histogram2d,
  type Histogram2dOptions,
  type HistogramOptions,
  histogram,
  histogram2d,
} from "./histogram";
export {
  type Histogram2dPlotOptions,
  type HistogramPlotOptions,
  plotHistogram,
  plotHistogram2d,
} from "./histogram-plot";
export type { Limits } from "./limits";
export { type MapOptions, type MapPath, plotMap, type StartLine } from "./map";
export type { Style } from "./marks";
export { inCommonUnits, type LogChannels, overlayLogs } from "./overlay";
export { type PlotOptions, type Plottable, plot, type ShadedInterval } from "./plot";
export { plotSpectrum, type Spectrum } from "./spectrum";
export { fitWithoutSpikes } from "./spike-fit";
export { stackPlots } from "./stack";
export { type StateSpans, stateSpans } from "./state-spans";
export { type SuggestPlotsOptions, suggestPlots } from "./suggest";
export type { Trace } from "./time-mark";
export { type TimeTickOptions, timeTicks } from "./time-ticks";
export { plotXY, type XYCurve, type XYOptions } from "./xy";
