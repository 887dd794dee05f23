import { test } from "vitest";
import { tabulate } from "#testing/arbitraries";
import { expectClose, expectError } from "#testing/assertions";
import scipy from "../../fixtures/filters.json";
import { pick, signal } from "../../fixtures/signal";
import { planFft } from "../index";

test("equals the defining sum at every length to 140, and the inverse undoes it", () => {
  for (let n = 1; n <= 140; n++) {
    const [x, y] = [signal(n).values, tabulate(n, (i) => Math.cos(i * i))];
    const angle = (j, k) => (2 * Math.PI * ((j * k) % n)) / n;
    const sum = (a, b, sign) =>
      tabulate(n, (k) =>
        a.reduce(
          (s, v, j) => s + v * Math.cos(angle(j, k)) + sign * b[j] * Math.sin(angle(j, k)),
          0,
        ),
      );
    const [fft, re, im] = [planFft(n), x.slice(), y.slice()];
    fft.forward(re, im);
    expectClose([...re, ...im], [...sum(x, y, 1), ...sum(y, x, -1)], 1e-14);
    fft.inverse(re, im);
    expectClose([...re, ...im], [...x, ...y], 1e-14);
  }
});

test.each(scipy.transforms)("matches SciPy at length $length", (c) => {
  const re = signal(c.length).values.map((value) => value - 2.5);
  const im = re.toReversed();
  planFft(c.length).forward(re, im);
  expectClose(pick(re, c.re.rows), c.re.expected);
  expectClose(pick(im, c.im.rows), c.im.expected);
});

test("refuses a bad length and arrays of another length", () => {
  expectError(() => planFft(0), "invalid-option", /whole number/);
  expectError(
    () => planFft(4).forward(new Float64Array(4), new Float64Array(3)),
    "length-mismatch",
    /4 and 3/,
  );
});
