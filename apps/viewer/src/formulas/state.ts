import { Store } from "../shell/store";
import type { Workspace } from "../shell/workspace";
import type { Change, DefinedFormula, Formula, FormulaProblem } from "./protocol";

/** The math channels of one open log, in the order in which they are computed. */
export class Formulas extends Store<{ readonly formulas: readonly DefinedFormula[] }> {
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    super({ formulas: [] });
    this.#workspace = workspace;
  }

  /** Adds a math channel, or changes the one of this name. */
  async define(formula: Formula): Promise<FormulaProblem | undefined> {
    return this.#adopt(await this.#workspace.session.formulas.define(formula));
  }

  async remove(name: string): Promise<FormulaProblem | undefined> {
    return this.#adopt(await this.#workspace.session.formulas.remove(name));
  }

  #adopt(change: Change): FormulaProblem | undefined {
    if ("problem" in change) return change.problem;
    this.set({ formulas: change.value.formulas });
    this.#workspace.setChannels(change.value.channels);
    return undefined;
  }
}
