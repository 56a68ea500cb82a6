import { serveActor } from 'fanlight/concurrent'
import { Zinc } from 'fanlight/haystack'
import { UnitErr } from 'fanlight/sys'
import { MeterErr } from './meter-err.mjs'

const thread = Math.random()
const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis))

const tools = {
  echo: (val) => val,
  thread: () => thread,
  count: (_, locals) => (locals.count = (locals.count ?? 0) + 1),
  keepFunction: (_, locals) => void (locals.sleep = sleep),
  sleep,
  filter: (grid) => grid.filter('kw > 5kW'),
  parse: (text) => Zinc.parse(text),
  giveFunction: () => ({ sleep }),
  throw: (val) => Promise.reject(val),
  throwOwn() {
    throw Object.assign(new MeterErr('m1', { cause: new UnitErr('kW') }), { retry: sleep })
  },
  throwUnreadable() {
    throw Object.defineProperty(new Error(), 'detail', { enumerable: true, get: () => JSON.parse('{') })
  },
  exit: () => new Promise(() => (globalThis.process ? process.exit(3) : self.close())),
  crash: () => new Promise(() => setTimeout(() => JSON.parse('{'))),
  spin() {
    for (;;);
  },
}

await sleep(1)
serveActor((msg, { locals }) =>
  typeof msg === 'number' ? [msg, tools.count(msg, locals)] : tools[msg[0]](msg[1], locals),
)
