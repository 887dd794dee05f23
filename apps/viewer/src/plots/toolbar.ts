import { download, saveButtons, stemOf } from "../chart/save";
import { button, fill, h, signButton } from "../shell/dom";
import { formatDuration, formatTime } from "../shell/format";
import { lengthOf } from "../shell/span";
import { messageOf, type Workspace } from "../shell/workspace";
import { pan, toggleReference, zoom } from "./gestures";
import type { ExportFormat } from "./protocol";
import { openBounds, openUnits } from "./settings-forms";
import type { PlotsState, PlotsStore } from "./state";
import type { PlotsView } from "./view";

/** Saves the plotted channels in the selection or, without one, in the view. Pictures show the view. */
function exportView(workspace: Workspace, stack: PlotsView): HTMLElement {
  const { fileName, fail, session } = workspace;
  const stem: string = stemOf(fileName);
  let isBusy = false;
  const save = async (format: ExportFormat): Promise<void> => {
    if (isBusy) return;
    isBusy = true;
    group.ariaBusy = "true";
    const { panels, selection, view } = workspace.state;
    await session.plots.save(panels.flat(), selection ?? view, format).then(
      (content) =>
        download(content, `${stem}-${format === "plain" ? "plain.csv" : `export.${format}`}`),
      (error) => fail(`Nothing was exported: ${messageOf(error)}`),
    );
    isBusy = false;
    group.ariaBusy = "false";
  };
  const buttons: HTMLButtonElement[] = [
    button("Plain CSV", () => save("plain")),
    button("CSV", () => save("csv")),
    button("Arrow", () => save("arrow")),
  ];
  const svg = (): Promise<string> =>
    session.plots.picture(stack.axes(), workspace.state.view, workspace.state.displayUnits);
  const group: HTMLElement = h(
    "div.group",
    { role: "group", ariaLabel: "Export" },
    ...buttons,
    saveButtons({ name: `${stem}-plots`, svg, fail }),
  );
  workspace.watch(["selection", "panels"], ({ selection, panels }) => {
    const [plain, ...exact] = buttons;
    const action: string = selection ? "Export the selection" : "Export the view";
    plain.title = `${action} as one table for a spreadsheet or pandas`;
    for (const each of exact) each.title = `${action} exactly, to open in kymo again`;
    for (const each of group.querySelectorAll("button")) each.disabled = panels.length === 0;
  });
  return group;
}

/** The buttons for the second cursor, typed bounds and display units. */
function settingsView(workspace: Workspace, store: PlotsStore): HTMLElement {
  const second: HTMLElement = button("Δ cursor", () => toggleReference(store));
  second.title = "Measure from a second cursor (D, or Alt and a click)";
  store.watch(["reference"], ({ reference }) => {
    second.ariaPressed = String(reference !== undefined);
  });
  const bounds: HTMLElement = button("Bounds", () => openBounds(bounds, workspace, store));
  const units: HTMLElement = button("Units", () => openUnits(units, workspace));
  return h("div.group", {}, second, bounds, units);
}

/** The seconds from the second cursor to the cursor, between the samples read if they share a time. */
function timeDifference({ cursor, reference, samples, references }: PlotsState): string {
  if (cursor === undefined || reference === undefined) return "";
  const seconds: number = (sampledTime(samples) ?? cursor) - (sampledTime(references) ?? reference);
  return `Δt ${seconds < 0 ? "-" : "+"}${formatDuration(Math.abs(seconds))}`;
}

/** The time of the samples, if they all have the same. */
function sampledTime(samples: PlotsState["samples"]): number | undefined {
  const [time, ...others] = new Set([...samples.values()].map((sample) => sample?.time));
  return others.length === 0 ? time : undefined;
}

/** Zoom and pan, the times of the cursors and the selection, and export. */
export function toolbarView(
  workspace: Workspace,
  store: PlotsStore,
  stack: PlotsView,
): HTMLElement {
  const { origin, extent } = workspace.log;
  const clock: HTMLElement = h("span.clock");
  const duration: HTMLElement = h("span.duration", { role: "status" });
  const selected: HTMLElement = h(
    "div.group.selected",
    {},
    duration,
    button("Zoom to it", () => workspace.show(workspace.state.selection ?? extent)),
    signButton("×", "Clear the selection", () => workspace.set({ selection: undefined })),
  );
  store.watch(
    ["cursor", "samples", "selection", "view"],
    ({ cursor, samples, selection, view }) => {
      const text = (time: number): string => formatTime(time, origin, lengthOf(view) / 2000);
      const zone: string = origin === undefined ? "" : " UTC";
      const hint: HTMLElement = h("span.muted", {}, "Drag to measure, scroll to zoom");
      // If all the samples shown have the same time, show that time instead of the cursor's.
      const sampled: number | undefined = sampledTime(samples);
      if (cursor === undefined) fill(clock, !selection && hint);
      else if (sampled === undefined) fill(clock, text(cursor) + zone);
      else
        fill(
          clock,
          formatTime(sampled, origin, Math.min(lengthOf(view) / 2000, 1e-6)).replace(
            /\.?0*( s)?$/,
            "$1",
          ) + zone,
        );
      selected.hidden = !selection;
      if (!selection) return;
      duration.textContent = `${formatDuration(lengthOf(selection))} selected`;
      duration.title = `${text(selection.start)} to ${text(selection.end)}${zone}`;
    },
  );
  const difference: HTMLElement = h("span.time-difference");
  store.watch(["cursor", "reference", "samples", "references"], (state) => {
    difference.textContent = timeDifference(state);
  });
  return h(
    "div.toolbar",
    {},
    h(
      "div.group",
      {},
      signButton("←", "Pan left", () => pan(workspace, -0.25)),
      signButton("−", "Zoom out", () => zoom(workspace, 2)),
      signButton("+", "Zoom in", () => zoom(workspace, 0.5)),
      signButton("→", "Pan right", () => pan(workspace, 0.25)),
      button("Whole log", () => workspace.show(extent)),
    ),
    h("div.readout", {}, clock, difference, selected),
    settingsView(workspace, store),
    exportView(workspace, stack),
  );
}
