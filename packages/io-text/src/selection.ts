import type { ChannelInfo, ChannelSelection } from "@kymo/core";
import { chooseChannels } from "@kymo/core/reading";

/** For each channel, whether it is chosen. A name that fits none throws. */
export function markChosen(
  channels: readonly ChannelInfo[],
  selection: ChannelSelection | undefined,
): boolean[] {
  const chosen = new Set<ChannelInfo>(chooseChannels(channels, selection));
  return channels.map((channel) => chosen.has(channel));
}
