import type { Position } from "@kymo/formula";
import type { Channel, Outcome, Problem } from "../shell/protocol";

export interface Formula {
  readonly name: string;
  readonly text: string;
}

export interface FormulaProblem extends Problem {
  /** The part of the formula that is at fault. */
  readonly position?: Position | undefined;
  /** The message without the words that say where. */
  readonly reason?: string | undefined;
}

export interface DefinedFormula extends Formula {
  /** The names of the channels that it reads. */
  readonly reads: readonly string[];
}

/** All the channels and formulas after a change, or why the change was refused. A refusal changes nothing. */
export type Change = Outcome<
  { readonly channels: readonly Channel[]; readonly formulas: readonly DefinedFormula[] },
  FormulaProblem
>;
