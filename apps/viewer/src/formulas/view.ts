import { fill, h, signButton } from "../shell/dom";
import { messageOf, type Workspace } from "../shell/workspace";
import type { Formula, FormulaProblem } from "./protocol";
import type { Formulas } from "./state";

/** The math channels, and the form that adds or changes one. */
export function formulasView(workspace: Workspace, store: Formulas): HTMLElement {
  const plain = { autocomplete: "off", spellcheck: false } as const;
  const text: HTMLInputElement = h("input.code", {
    ...plain,
    ariaLabel: "Formula",
    placeholder: '(left + "Right Side") / 2',
    required: true,
  });
  const name: HTMLInputElement = h("input", {
    ...plain,
    ariaLabel: "Name",
    placeholder: "Name (optional)",
  });
  const submit: HTMLButtonElement = h("button", {}, "Add");
  const fault: HTMLElement = h("div.fault", { role: "alert", id: "formula-fault" });
  const list: HTMLElement = h("ul");
  text.setAttribute("aria-describedby", fault.id);

  const entered = (): Formula => ({
    name: name.value.trim() || text.value.trim(),
    text: text.value,
  });
  const isDefined = (): boolean => store.state.formulas.some((f) => f.name === entered().name);
  const show = (problem?: FormulaProblem): void => {
    submit.textContent = isDefined() ? "Change" : "Add";
    text.ariaInvalid = String(problem?.position !== undefined);
    fill(fault, problem?.message);
    if (!problem?.position) return;
    const { start, end } = problem.position;
    const { value } = text;
    const marked: HTMLElement = h("mark", {}, value.slice(start, end) || " ");
    // The mark shows the place, so the message need not describe it.
    const { reason = problem.message } = problem;
    fill(fault, h("div.code", {}, value.slice(0, start), marked, value.slice(end)), reason);
    text.focus();
    text.setSelectionRange(start, end);
  };
  const asProblem = (error: unknown): FormulaProblem => ({ message: messageOf(error) });

  const onsubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const formula: Formula = entered();
    form.ariaBusy = "true";
    const problem: FormulaProblem | undefined = await store.define(formula).catch(asProblem);
    form.ariaBusy = "false";
    if (!problem) {
      const { panels } = workspace.state;
      if (!panels.flat().includes(formula.name))
        workspace.set({ panels: [...panels, [formula.name]] });
      form.reset();
    }
    show(problem);
  };
  const form: HTMLFormElement = h("form", { onsubmit, oninput: () => show() }, text, name, submit);

  const row = (formula: Formula): HTMLElement => {
    const onclick = (): void => {
      [name.value, text.value] = [formula.name, formula.text];
      show();
      text.focus();
    };
    const remove = async (): Promise<void> => {
      show(await store.remove(formula.name).catch(asProblem));
      text.focus();
    };
    const isNamed: boolean = formula.name !== formula.text.trim();
    const title: string = isNamed ? `${formula.name} = ${formula.text}` : formula.name;
    return h(
      "li",
      {},
      h("button.sign.name.edit", { title, ariaLabel: `Edit ${formula.name}`, onclick }, title),
      signButton("×", `Delete ${formula.name}`, remove),
    );
  };
  store.watch(["formulas"], ({ formulas }) => fill(list, ...formulas.map(row)));
  return h("div.formulas", {}, list, form, fault);
}
