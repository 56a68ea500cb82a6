const mostCauses = 10

function describe(err: unknown): string {
  if (!(err instanceof Error)) return String(err)
  // V8 starts a stack with the message; other engines give only the frames.
  const { stack = '' } = err
  const v8Frames = stack.indexOf('\n    at ')
  const frames = v8Frames >= 0 ? stack.slice(v8Frames + 1) : stack.startsWith(err.name) ? '' : stack
  return `${String(err)}\n${frames}`.trimEnd()
}

/** Anything thrown, as text: its message and its stack, then those of its causes. */
export function traceOf(err: unknown): string {
  const parts = [describe(err)]
  for (let at = err; at instanceof Error && at.cause != null && parts.length <= mostCauses; at = at.cause) {
    parts.push(describe(at.cause))
  }
  return parts.join('\nCause: ')
}
