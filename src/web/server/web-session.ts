import { ArgErr } from '../../sys/errors.js'
import { period, type DurationLike } from '../../sys/time/timer.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { checkCookieName } from '../cookie.js'
import { randomToken } from '../http/syntax.js'

/** How sessions are kept. */
export interface SessionOptions {
  /** How long a session lives after its last use; 24 hours by default. */
  maxIdle?: DurationLike
  /** The most sessions; beyond it, the one unused for longest ends. 10,000 by default. */
  maxCount?: number
  /** The name of the cookie that holds the id; `fanws` by default. */
  cookieName?: string
  /** Whether the cookie is sent only over https; by default, when the request came over https. */
  secure?: boolean
}

/**
 * What a server remembers of one visitor between requests: a `Map`, held in memory and found again by a cookie.
 *
 * @example req.session.set('visits', Number(req.session.get('visits') ?? 0) + 1)
 */
export class WebSession extends Map<string, unknown> {
  /** 256 random bits, as the cookie holds them. Whoever knows them has the session. */
  readonly id: string = randomToken(32)
  /** @internal */
  isEnded = false
  readonly #store: SessionStore

  /** @internal */
  constructor(store: SessionStore) {
    super()
    this.#store = store
  }

  /** Ends the session, as at logout: its values and its cookie are removed. */
  end(): void {
    this.isEnded = true
    this.#store.remove(this)
    this.clear()
  }
}

/** @internal */
export class SessionStore {
  readonly cookieName: string
  readonly secure: boolean | undefined
  readonly #maxIdleMs: number
  readonly #maxCount: number
  /** In order of last use, which is also that of expiry. */
  readonly #entries = new Map<string, { session: WebSession; expires: number }>()

  constructor(given?: SessionOptions) {
    const options = optionsOf(given, { maxCount: 'number', cookieName: 'string', secure: 'boolean' })
    const { maxIdle = 86_400_000, maxCount = 10_000, cookieName = 'fanws', secure } = options
    if (!(maxCount >= 1)) throw new ArgErr(`maxCount must be at least 1, not ${maxCount}`)
    checkCookieName(cookieName)
    this.cookieName = cookieName
    this.secure = secure
    this.#maxIdleMs = period('maxIdle', maxIdle)
    this.#maxCount = maxCount
  }

  /** An id that is not known is never adopted. */
  open(id = ''): WebSession {
    const entry = this.#entries.get(id)
    return this.#keep(entry && entry.expires > Date.now() ? entry.session : new WebSession(this))
  }

  /** Makes another object, since requests that came with the old id may still hold the old one. */
  renew(old: WebSession): WebSession {
    const session = new WebSession(this)
    for (const [key, val] of old) session.set(key, val)
    this.remove(old)
    return this.#keep(session)
  }

  #keep(session: WebSession): WebSession {
    const now = Date.now()
    this.remove(session)
    for (const [id, { expires }] of this.#entries) {
      if (expires > now && this.#entries.size < this.#maxCount) break
      this.#entries.delete(id)
    }
    this.#entries.set(session.id, { session, expires: now + this.#maxIdleMs })
    return session
  }

  remove(session: WebSession): void {
    this.#entries.delete(session.id)
  }
}
