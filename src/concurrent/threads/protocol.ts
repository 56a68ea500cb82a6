import type { Packet } from '../wire/packet.js'

/** Raised with any change to these messages or to a Packet, since a page and its worker load the library apart. */
export const protocolVersion = 1

/** The `locals` of an actor on their way to another thread, or why they could not leave. */
export type SavedLocals = { locals: Packet } | { fault: string }

export type ToWorker =
  | { fanlight: 'handle'; actorId: number; msg: Packet; locals: Packet }
  | { fanlight: 'forget'; actorId: number }
  | { fanlight: 'retire' }

export type FromWorker =
  | { fanlight: 'ready'; version: number }
  | { fanlight: 'ok' | 'err'; outcome: Packet }
  | { fanlight: 'retired'; saved: Map<number, SavedLocals> }
  | { fanlight: 'closed' }
