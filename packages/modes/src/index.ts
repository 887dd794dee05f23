/** @module @kymo/modes */

export type { LayoutOptions, ModesOptions, SingleMode } from "./construct";
export type { Angles, Direction } from "./evaluate";
export type { GridOptions } from "./grid";
export type { GridMultiplyOptions } from "./grid-product";
export { swsh } from "./harmonics";
export { ModesSeries } from "./modes-series";
export type { MultiplyOptions } from "./product";
export {
  angularMomentumFlux,
  energyFlux,
  radiatedAngularMomentum,
  radiatedEnergy,
} from "./radiation";
export type { StrainOrNews } from "./radiation-input";
export { rotateBasis, rotateField } from "./rotate";
export type { Rotor } from "./rotor";
export type { Scalar } from "./scalar";
export type { Mismatch } from "./waveform/align";
export { estimateCutoff } from "./waveform/cutoff";
export { type FixedFrequencyOptions, fixedFrequencyIntegral } from "./waveform/fixed-frequency";
export { type MismatchOptions, mismatch } from "./waveform/mismatch";
export type { BridgeOptions } from "./waveform/usable";
export type { Waveform } from "./waveform/waveform";
export type { NoiseSpectrum } from "./waveform/weighting";
export { wigner3j } from "./wigner-3j";
