import { readFileSync } from "node:fs";
import { Series } from "@kymo/core";
import { expect, test, vi } from "vitest";
import { opened } from "../../test/opened";
import { startFeatures } from "./feature";
import { FEATURES } from "./features";
import { Layout } from "./layout";
import { Memory } from "./memory";
import { Workspace } from "./workspace";

// uPlot needs a browser even to be imported, and these tests build no view.
vi.mock("uplot", () => ({ default: {} }));

const v1 = readFileSync(new URL("../../fixtures/memory-v1.json", import.meta.url), "utf8");
const [released] = JSON.parse(v1).layouts;
const names = ["left", "right", "voltage", "current", "torque"];

async function restored(text) {
  const storage = { getItem: () => text, setItem: vi.fn() };
  const { session, log } = await opened(names.map((name) => new Series([0, 1], [1, 2], { name })));
  const workspace = new Workspace(session, log, { fileName: "log", fail: () => {} });
  await startFeatures(FEATURES, workspace, new Layout(new Memory(() => storage), names));
  return { workspace, setItem: storage.setItem };
}

test("a version 1 layout is restored, and is stored again at the moment of a change", async () => {
  const { workspace, setItem } = await restored(v1);
  expect(workspace.state.panels).toEqual(released.panels);
  expect(setItem).not.toHaveBeenCalled();
  workspace.set({ panels: [["left"]] });
  expect(JSON.parse(setItem.mock.lastCall[1]).layouts).toMatchObject([
    {
      panels: [["left"]],
      formulas: released.formulas,
      runs: { ...released.runs, power: "" },
      needs: ["current", "left", "voltage"],
    },
  ]);
});

test("a damaged part of a layout costs only that part", async () => {
  const badRuns = await restored(v1.replace("80", '"80"'));
  expect(badRuns.workspace.state.panels).toEqual(released.panels);
  const plottedTwice = await restored(v1.replace('["power"]', '["left"]'));
  expect(plottedTwice.workspace.state.panels.flat().filter((name) => name === "left")).toHaveLength(
    1,
  );
  expect(plottedTwice.workspace.state.channels.has("power")).toBe(true);
});
