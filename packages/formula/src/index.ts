/** @module @kymo/formula */

export { formulaChannels } from "./channels";
export { FormulaError, type Position } from "./error";
export { evaluateFormula, type FormulaOptions } from "./formula";
export { quoteChannel } from "./quote";
