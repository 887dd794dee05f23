import * as z from "zod";
import type { Layout } from "./layout";
import { Store } from "./store";

const roomSchema = z.object({
  open: z.boolean().optional(),
  /** In pixels. */
  size: z.number().positive().optional(),
});

/** What the user chose for a part of the page. What they have not chosen is undefined. */
export type Room = z.output<typeof roomSchema>;

/** The fold and size of a part of the page, and the function that stores them in the layout. */
export function keptRoom(layout: Layout, key: string): [Store<Room>, () => void] {
  const room = new Store<Room>(layout.recall(`room.${key}`, roomSchema) ?? {});
  return [room, layout.keep(`room.${key}`, () => ({ value: room.state }))];
}
