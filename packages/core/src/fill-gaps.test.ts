import { test } from "vitest";
import { expectClose } from "#testing/assertions";
import { fillGaps, Series } from "./index";

const holed = new Series([0, 1, 2, 5, 6, 20, 21], [null, 1, null, 5, null, 20, null]);

test.each([
  [{}, [null, 1, 2, 5, 6, 20, null]],
  [{ maxGap: 4 }, [null, 1, 2, 5, null, 20, null]],
  [{ method: "previous", outside: "hold" }, [1, 1, 1, 5, 5, 20, 20]],
  [{ method: "next" }, [null, 1, 5, 5, 20, 20, null]],
  [{ method: -1 }, [-1, 1, -1, 5, -1, 20, -1]],
])("fillGaps with %o", (options, expected) => {
  expectClose(fillGaps(holed, options).values, expected);
});
