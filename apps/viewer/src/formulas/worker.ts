import type { Log } from "@kymo/core";
import { evaluateFormula, FormulaError, formulaChannels } from "@kymo/formula";
import { describeChannels } from "../opening/summary";
import type { HeldLog } from "../shell/held-log";
import type { Change, DefinedFormula, Formula } from "./protocol";

/** Adds math channels to the held log in order. Each formula may read those before it. */
export class FormulasWorker {
  readonly #held: HeldLog;
  #formulas: readonly DefinedFormula[] = [];

  constructor(held: HeldLog) {
    this.#held = held;
  }

  /** Adds a formula, or changes the one of its name and computes the later ones again. */
  define(formula: Formula): Change {
    if (this.#held.file.has(formula.name)) {
      const message = `the log has a channel "${formula.name}"; choose another name`;
      return { problem: { message } };
    }
    const found: number = this.#formulas.findIndex(({ name }) => name === formula.name);
    const index: number = found < 0 ? this.#formulas.length : found;
    const redone: Formula[] = [formula, ...this.#formulas.slice(index + 1)];
    const stale = new Set<string>(redone.map(({ name }) => name));
    let log: Log = this.#held.log.select((name) => !stale.has(name));
    const defined: DefinedFormula[] = this.#formulas.slice(0, index);
    for (const { name, text } of redone) {
      try {
        const { names } = log;
        log = log.withChannel(name, evaluateFormula(log, text));
        defined.push({ name, text, reads: formulaChannels(text, { names }) });
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        return name === formula.name
          ? { problem: { message: error.message, position: error.position, reason: error.problem } }
          : { problem: { message: `"${name}" would then fail ${error.message}` } };
      }
    }
    return this.#adopt(log, defined);
  }

  remove(name: string): Change {
    const others: DefinedFormula[] = this.#formulas.filter((formula) => formula.name !== name);
    const reader: Formula | undefined = others.find(({ reads }) => reads.includes(name));
    if (reader) {
      const message = `"${reader.name}" reads "${name}"; change or remove it first`;
      return { problem: { message } };
    }
    const log: Log = this.#held.log.select((other) => other !== name);
    return this.#adopt(log, others);
  }

  /** Forgets the formulas, once the held log has lost their channels. */
  clear(): void {
    this.#formulas = [];
  }

  #adopt(log: Log, formulas: readonly DefinedFormula[]): Change {
    this.#held.log = log;
    this.#held.reads = new Map(formulas.map(({ name, reads }) => [name, reads]));
    this.#formulas = formulas;
    return { value: { channels: describeChannels(log), formulas } };
  }
}
