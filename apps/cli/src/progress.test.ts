import { expect, onTestFinished, test, vi } from "vitest";
import { progressBar } from "./progress";

test.each([
  [true, ["\r\x1b[Kreading [############------------] 5 of 10", "\r\x1b[K"]],
  [false, []],
])("with a terminal (%s), only a long job shows a bar", (isTTY, expected) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const written = [];
  const bar = progressBar(
    { stderr: { isTTY, write: (text) => written.push(text) } },
    "reading",
    String,
  );
  bar.update(1, 10);
  vi.advanceTimersByTime(400);
  bar.update(5, 10);
  bar.finish();
  expect(written).toEqual(expected);
});
