/** @module @kymo/gnss */

export {
  add,
  divide,
  type MathOptions,
  multiply,
  type Operand,
  type Operator,
  type PreparedMath,
  prepareMath,
  subtract,
} from "./arithmetic";
export type { ArrayOptions, Fit, Times, Uncertainties } from "./arrays";
export {
  type CompareVelocitiesOptions,
  compareVelocities,
  type VelocityComparison,
} from "./compare";
export type { ComponentFit, Estimate, Outlier, PostseismicFit } from "./component-fit";
export type { DecimalYear, Epoch } from "./decimal-year";
export type { Description } from "./description";
export { type MidasComponent, type MidasFit, type MidasOptions, midasVelocity } from "./midas";
export type { NoiseFit } from "./noise";
export type { ColumnArrays } from "./parts";
export type { Postseismic } from "./postseismic";
export { loadSeries, parseGipsy, parseTenv3, type StationOptions } from "./read/station";
export {
  type CatalogueStep,
  parseSteps,
  type StepCatalogue,
  type StepCatalogueOptions,
} from "./read/step-catalogue";
export { GnssSeries } from "./series";
export type { Steps } from "./steps";
export type { FrameRoles } from "./stored";
export { type SuggestedStep, type SuggestStepsOptions, suggestSteps } from "./suggest-steps";
export { fitVelocity, type VelocityFit, type VelocityOptions } from "./velocity";
