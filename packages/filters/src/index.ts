export {
  type BandOptions,
  bandPass,
  bandStop,
  type CutoffOptions,
  highPass,
  lowPass,
} from "./butterworth/butterworth";
export type { EvenSamplingOptions } from "./even-sampling";
export { type HampelOptions, hampel } from "./hampel";
export { type MovingOptions, movingAverage, movingMedian } from "./moving";
export { type SavitzkyGolayOptions, savitzkyGolay } from "./savitzky-golay";
