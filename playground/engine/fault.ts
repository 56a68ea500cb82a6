import { EvalErr } from 'fanlight/axon'
import { CsvAmbiguityErr } from 'fanlight/haystack'
import type { Fault } from '../protocol.js'

/** An error whose place in the query's own text is known. */
export class PlacedErr extends Error {
  constructor(
    cause: unknown,
    readonly place: { line?: number | null; col?: number | null },
  ) {
    super('', { cause })
  }
}

function axonTrace({ axonStack }: EvalErr): string {
  const frames = axonStack.length > 1 ? axonStack.slice(0, 5) : []
  return frames.map(({ name, line }) => `\n  in ${name}, line ${line}`).join('')
}

export function toFault(err: unknown): Fault {
  if (err instanceof PlacedErr)
    return { ...toFault(err.cause), line: err.place.line ?? undefined, col: err.place.col ?? undefined }
  if (!(err instanceof Error)) return { name: 'Error', message: String(err) }
  const fault = { name: err.name, message: err.message + (err instanceof EvalErr ? axonTrace(err) : '') }
  return err instanceof CsvAmbiguityErr ? { ...fault, question: { option: err.option, choices: err.choices } } : fault
}
