import * as z from "zod";
import type { Feature, View } from "../shell/feature";
import type { Layout } from "../shell/layout";
import { section } from "../shell/section";
import type { Workspace } from "../shell/workspace";
import type { Formula, FormulaProblem } from "./protocol";
import { Formulas } from "./state";
import { formulasView } from "./view";
import "./style.css";

const storedSchema = z.array(z.object({ name: z.string().min(1), text: z.string() }));

async function start(workspace: Workspace, layout: Layout): Promise<View> {
  const store = new Formulas(workspace);
  // Formulas that this log cannot compute are kept for the next log that can.
  const failed: Formula[] = [];
  for (const formula of layout.recall("formulas", storedSchema) ?? []) {
    const problem: FormulaProblem | undefined = await store.define(formula);
    if (!problem) continue;
    failed.push(formula);
    layout.warn(`the math channel "${formula.name}" was left out: ${problem.message}`);
  }
  const remember = layout.keep("formulas", () => {
    const { formulas } = store.state;
    const kept: Formula[] = failed.filter(({ name }) => !formulas.some((f) => f.name === name));
    return {
      value: [...formulas, ...kept].map(({ name, text }) => ({ name, text })),
      needs: formulas.flatMap(({ reads }) => reads),
    };
  });
  store.onChange(["formulas"], remember);
  return () => [
    section(layout, "math", {
      title: "Math channels",
      size: "content",
      content: [formulasView(workspace, store)],
    }),
  ];
}

/** Math channels. */
export const formulas: Feature = { place: "side", start };
