import { expect, test } from "vitest";
import { checkAgreement, digest } from "./measurement";

const of = (...values) => ({ name: "peer", answer: digest([Float64Array.from(values)]) });

test("answers that differ in a value, in length or by NaN fail the benchmark", () => {
  expect(() => checkAgreement(of(1, 2), of(1, 2 + 1e-12), 1e-9)).not.toThrow();
  for (const other of [of(1, 2.1), of(1, 2, 2), of(1, Number.NaN), { answer: [] }]) {
    expect(() => checkAgreement(of(1, 2), other, 1e-9)).toThrow(/disagree/);
  }
});
