import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import type { Client } from '../../../client/client.js'
import { AuthErr } from '../../../client/errors.js'
import { toHisRange } from '../../../haystack/source/range.js'
import { TimeZone } from '../../../sys/time/time-zone.js'
import { Opt } from '../../main/params.js'
import { oneOf, type Flags } from '../command.js'
import { UsageErr } from '../errors.js'
import type { Progress } from '../progress.js'

/** How a server is logged in to. A password is never a flag, since other users can see those. */
export const loginParams = {
  user: Opt.of('str', {
    help: 'Who logs in, with FANLIGHT_PASSWORD or at a prompt; by default FANLIGHT_USER',
    aliases: ['u'],
  }),
  auth: Opt.of(oneOf('scram', 'niagara', 'basic'), { help: 'How to log in: scram, the default, niagara or basic' }),
}

export type LoginFlags = Flags<typeof loginParams>

/** The type of `--range`. It is checked here, and read later in each point's own zone. */
export const rangeType = {
  fromStr(text: string): string {
    toHisRange(text, TimeZone.utc)
    return text
  },
}

export const isServer = (address: string): boolean => /^https?:\/\//i.test(address)

/** Asks on standard error, since standard output may be the file that is being written. Nothing typed is shown. */
function askPassword(question: string): Promise<string> {
  if (!process.stdin.isTTY) throw new UsageErr('There is no terminal to ask for the password; set FANLIGHT_PASSWORD')
  const output = new Writable({ write: (_chunk, _encoding, done) => done() })
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 })
  process.stderr.write(question)
  return new Promise((resolve, reject) => {
    reader.once('SIGINT', () => {
      reader.close()
      process.kill(process.pid, 'SIGINT')
    })
    reader.once('close', () => {
      process.stderr.write('\n')
      reject(new UsageErr('No password was given; type it, or set FANLIGHT_PASSWORD'))
    })
    reader.once('line', (password) => {
      resolve(password)
      reader.close()
    })
  })
}

async function connect(
  address: string,
  flags: LoginFlags,
  progress: Progress,
): Promise<{ client: Client; advice: string }> {
  if (!URL.canParse(address)) throw new UsageErr('The address of a server looks like https://example.com/api/demo/')
  const url = new URL(address)
  if (url.password) throw new UsageErr('Other users can see a password in an address; set FANLIGHT_PASSWORD instead')
  const { FANLIGHT_USER, FANLIGHT_PASSWORD, FANLIGHT_TOKEN } = process.env
  const named = flags.user ?? decodeURIComponent(url.username)
  const token = named ? undefined : FANLIGHT_TOKEN || undefined
  const username = token ? undefined : named || FANLIGHT_USER || undefined
  url.username = ''
  const password = username && (FANLIGHT_PASSWORD ?? (await askPassword(`Password of ${username} at ${url.host}: `)))
  const { Client } = await import('../../../client/client.js')
  const onIncomplete = (): void => progress.note('the server cut a result short; narrow --filter or --range')
  const client = new Client(url.href, { username, password, token, auth: flags.auth ?? undefined, onIncomplete })
  const advice = token ? 'check FANLIGHT_TOKEN' : username ? 'check --user, --auth and the password' : 'set --user'
  return { client, advice }
}

/** Does some work on a server, and ends the session afterwards. */
export async function withServer<T>(
  address: string,
  { flags, progress }: { flags: LoginFlags; progress: Progress },
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const { client, advice } = await connect(address, flags, progress)
  try {
    progress.show(`Asking ${new URL(address).host}`)
    return await work(client)
  } catch (err) {
    throw err instanceof AuthErr ? new AuthErr(`${err.message}; ${advice}`, err.reason, { cause: err }) : err
  } finally {
    // The work is done or has its own error, and a session that stays open lapses.
    await client.close({ signal: AbortSignal.timeout(2000) }).catch(() => {})
  }
}
