import { expect, test } from "vitest";
import { opened, ramp } from "../../test/opened";

test("changing a formula recomputes those that read it, and a refusal changes nothing", async () => {
  const { session } = await opened([ramp]);
  const value = () => session.plots.samples(["b + 1"], 1, 0).get("b + 1").value;
  session.formulas.define({ name: "b", text: "2 * a" });
  session.formulas.define({ name: "b + 1", text: "b + 1" });
  session.formulas.define({ name: "b", text: "3 * a" });
  expect(value()).toBe(31);
  expect(session.formulas.define({ name: "b", text: "2 * zz" }).problem.position).toEqual({
    start: 4,
    end: 6,
  });
  expect(session.formulas.define({ name: "a", text: "2 * a" }).problem.message).toMatch(
    /another name/,
  );
  expect(session.formulas.remove("b").problem.message).toMatch(/"b \+ 1" reads "b"/);
  expect(value()).toBe(31);
  expect(session.formulas.remove("b + 1").value.formulas).toEqual([
    { name: "b", text: "3 * a", reads: ["a"] },
  ]);
});
