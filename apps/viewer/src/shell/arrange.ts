import type { Remote } from "comlink";
import { carriedOver, withoutAbsentLogs, withTwins } from "./carry";
import { type StartedFeature, startFeatures } from "./feature";
import { FEATURES } from "./features";
import { Layout } from "./layout";
import type { Memory, StoredLayout } from "./memory";
import type { LogSummary, Placement } from "./protocol";
import type { Request } from "./request";
import type { Session } from "./session";
import { restoreView, type StoredView, type Views, viewOf } from "./views";
import { Workspace } from "./workspace";

/** The open logs, with the features that show them. */
export interface OpenLogs {
  /** How each was read, by its id. */
  readonly requests: ReadonlyMap<number, Request>;
  readonly workspace: Workspace;
  readonly layout: Layout;
  readonly features: readonly StartedFeature[];
  /** Stores the view for the last time. Errors from this workspace are ignored afterwards. */
  retire(): void;
}

export interface Arrangement {
  readonly placements: readonly Placement[];
  readonly requests: ReadonlyMap<number, Request>;
  /** The ids of the logs that have just been read. */
  readonly added: readonly number[];
  /** Whether they were open before the page was reloaded. */
  readonly isReload?: boolean;
  /** From a layout file. */
  readonly layout?: StoredLayout | undefined;
}

interface Tools {
  readonly session: Remote<Session>;
  readonly memory: Memory;
  readonly views: Views;
  readonly fail: (error: unknown) => void;
}

/** Has the worker hold these logs, and starts the features afresh with the layout and view so far. */
export async function arrange(
  { placements, requests, added, isReload, layout: loaded }: Arrangement,
  before: OpenLogs | undefined,
  { session, memory, views, fail }: Tools,
): Promise<OpenLogs> {
  const first = before?.workspace.state.logs.find(({ id }) => id === placements[0].id);
  const shown: StoredLayout | undefined = first && before?.layout.snapshot();
  before?.retire();

  let log: LogSummary = await session.hold(placements);
  const recalled: StoredView | undefined = added.length > 0 ? views.recall(log) : undefined;
  if (recalled && log.logs.some(({ shift }, i) => shift !== recalled.shifts[i])) {
    const shiftOf = (one: Placement, i: number): number => one.shift ?? recalled.shifts[i];
    log = await session.hold(placements.map((one, i) => ({ ...one, shift: shiftOf(one, i) })));
  }
  const retired = new AbortController();
  const workspace = new Workspace(session, log, {
    fileName: log.logs[0].name,
    fail: (error) => retired.signal.aborted || fail(error),
  });

  const { names } = log.logs[0];
  const carried = shown && before && carriedOver(shown, before.workspace.state.logs, log.logs);
  const stored: StoredLayout | undefined = loaded ?? carried ?? memory.layoutFor(new Set(names));
  const layout = new Layout(memory, names, {
    stored: stored && withoutAbsentLogs(stored, log.logs),
    isFromFile: loaded !== undefined,
  });
  const features: StartedFeature[] = await startFeatures(FEATURES, workspace, layout);
  if (!isReload && !loaded) {
    const { panels, channels, logs } = workspace.state;
    const fresh = logs.filter(({ id, prefix }) => prefix && added.includes(id));
    if (fresh.length > 0) workspace.set({ panels: withTwins(panels, fresh, channels) });
  }
  if (loaded) layout.store();

  const view: StoredView | undefined =
    recalled ?? (first?.prefix === "" && before ? viewOf(before.workspace) : undefined);
  if (view) restoreView(workspace, view);
  views.follow(workspace, retired.signal);
  const held = new Map([...requests].filter(([id]) => placements.some((one) => one.id === id)));
  return { requests: held, workspace, layout, features, retire: () => retired.abort() };
}
