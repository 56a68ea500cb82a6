import { Err } from 'fanlight/sys'

const wrongValues = [undefined, null, 1, 'a', true, {}, [1], () => {}]

const isPlain = (val) => Array.isArray(val) || (val != null && Object.getPrototypeOf(val) === Object.prototype)
const show = (val) => (typeof val === 'function' ? 'a function' : JSON.stringify(val))
const sourceOf = (call) =>
  String(call)
    .replace(/\(0,\s*__vi\w+\.(\w+)\)|__vi\w+\./g, '$1')
    .replace(/\s+/g, ' ')

/** The paths to a value and to all that its arrays and plain objects hold. */
function pathsIn(val, path = []) {
  const inner = isPlain(val) ? Object.keys(val).flatMap((key) => pathsIn(val[key], [...path, key])) : []
  return [path, ...inner]
}

function replaced(val, [key, ...rest], wrong) {
  if (key === undefined) return wrong
  return Object.assign(Array.isArray(val) ? [...val] : { ...val }, { [key]: replaced(val[key], rest, wrong) })
}

/** Runs a call to its end, which for a stream or an async iterable is its last item. */
async function finish(call, mark) {
  const result = await call(mark)
  if (result?.[Symbol.asyncIterator]) for await (const item of result) void item
}

/**
 * Each call is a valid use of the API that wraps its arguments in `$`. It is run once as it is, and then with each of
 * these arguments, and each option and item within, replaced by each wrong value. Gives the runs that ended in anything
 * but a result or an `Err`.
 */
export async function untypedFailures(calls) {
  const failures = []
  for (const call of calls) {
    const args = []
    await finish(call, (arg) => {
      args.push(arg)
      return arg
    })
    for (const [index, path] of args.flatMap((arg, i) => pathsIn(arg).map((path) => [i, path]))) {
      for (const wrong of wrongValues) {
        let count = 0
        try {
          await finish(call, (arg) => (count++ === index ? replaced(arg, path, wrong) : arg))
        } catch (err) {
          if (err instanceof Err) continue
          failures.push(`${sourceOf(call)} with ${show(wrong)} as ${[`$${index + 1}`, ...path].join('.')}: ${err}`)
        }
      }
    }
  }
  return failures
}

/** Closes the resource whatever `use` does. */
export async function using(resource, use) {
  try {
    return await use(await resource)
  } finally {
    await (await resource).close()
  }
}
