export type { EvenSamplingOptions } from "./even-sampling";
export { type HampelOptions, hampel } from "./hampel";
export { type SavitzkyGolayOptions, savitzkyGolay } from "./savitzky-golay";
