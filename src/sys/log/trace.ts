const mostCauses = 10

/** A plain object shows its fields. Describing a failure must not fail itself. */
function textOf(val: unknown): string {
  try {
    const isPlain = val instanceof Object ? val.toString === Object.prototype.toString : typeof val === 'object'
    return isPlain ? JSON.stringify(val) : String(val)
  } catch {
    return Object.prototype.toString.call(val)
  }
}

function describe(err: unknown): string {
  if (!(err instanceof Error)) return textOf(err)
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
