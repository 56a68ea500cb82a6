import { encodeBase64 } from '../../sys/io/byte-text.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'
import { CookieJar } from '../../web/client/cookie-jar.js'
import type { Cookie } from '../../web/cookie.js'
import { CorsErr, type AuthErr } from '../errors.js'
import { corsAdvice, loginPageErr, type Reply, type Transport } from '../transport.js'
import { parseChallenges, type AuthParams } from './challenges.js'
import { decodePart, protocolErr, ScramConversation, wrongPasswordErr, type ScramUser } from './scram-conversation.js'

const niagaraAdvice = "for a Niagara station, choose auth: 'niagara', or auth: 'basic' if its user may log in that way"

const encode = (text: string): string => encodeBase64(encodeUtf8(text), true)

/** Some servers end a message with a line feed, as the specification's samples do. */
function messageIn(params: AuthParams): string {
  return new TextDecoder().decode(decodePart(params.get('data'))).replace(/\r?\n$/, '')
}

function hiddenHeaderErr({ request, response }: Reply, name: string): CorsErr | null {
  if (response.type !== 'cors' || response.headers.has(name)) return null
  return new CorsErr(`${request} gave no ${name} header that this page may read. ${corsAdvice}; or, ${niagaraAdvice}`)
}

/**
 * Whether a cookie is the login of Haxall, SkySpark or FIN, which they prefer to the token, and then refuse a POST.
 * Niagara's session may have the token as its value too, but is needed.
 */
function beatsToken({ name, val }: Cookie, token: string): boolean {
  return /^(hx-session|skyarc-auth)/.test(name) || (val.includes(token) && !name.startsWith('JSESSIONID'))
}

/** Haystack's login, in which the messages travel in headers. */
class Handshake {
  readonly #jar = new CookieJar()

  constructor(
    private readonly transport: Transport,
    private readonly user: ScramUser,
    private readonly signal: AbortSignal,
  ) {}

  async run(): Promise<{ token: string; jar: CookieJar }> {
    const conversation = new ScramConversation(this.user)
    const hello = this.#challengeIn(await this.#send(`HELLO username=${encode(this.user.username)}`))
    const challenge = this.#challengeIn(await this.#answer(hello, conversation.clientFirst))
    const params = new Map([...hello, ...challenge])
    const clientFinal = await conversation.clientFinal(messageIn(challenge), params.get('hash') ?? '')
    const token = this.#tokenIn(await this.#answer(params, clientFinal), conversation)
    this.#jar.refuse((cookie) => beatsToken(cookie, token))
    return { token, jar: this.#jar }
  }

  #answer(challenge: AuthParams, message: string): Promise<Reply> {
    const token = challenge.get('handshaketoken')
    return this.#send(`SCRAM ${token ? `handshakeToken=${token}, ` : ''}data=${encode(message)}`)
  }

  async #send(authorization: string): Promise<Reply> {
    const pass = { headers: { authorization }, jar: this.#jar }
    const reply = await this.transport.send('about', pass, { method: 'GET', signal: this.signal })
    const { status } = reply.response
    const page = loginPageErr(reply, `${niagaraAdvice}; else `)
    if (page) throw page
    if (status === 403) throw this.#wrongPasswordErr(reply)
    if (status !== 401 && reply.failure) throw reply.failure
    return reply
  }

  #challengeIn(reply: Reply): AuthParams {
    const schemes = parseChallenges(reply.response.headers.get('www-authenticate'))
    const scram = schemes.get('scram')
    if (scram) return scram
    if (!reply.failure) throw protocolErr(`the server asks for no login; give no username, or, ${niagaraAdvice}`)
    const offered = [...schemes.keys()].slice(1).join(', ') || 'no way to log in'
    const advice = schemes.has('basic') ? `choose auth: 'basic'; or, ${niagaraAdvice}` : niagaraAdvice
    throw hiddenHeaderErr(reply, 'WWW-Authenticate') ?? protocolErr(`the server offers ${offered}; ${advice}`)
  }

  #tokenIn(reply: Reply, conversation: ScramConversation): string {
    if (reply.failure) throw this.#wrongPasswordErr(reply)
    const schemes = parseChallenges(reply.response.headers.get('authentication-info'))
    const info = new Map([...schemes.values()].flatMap((params) => [...params]))
    const token = info.get('authtoken')
    if (!token) throw hiddenHeaderErr(reply, 'Authentication-Info') ?? protocolErr('the server gave no token')
    conversation.verify(messageIn(info))
    return token
  }

  #wrongPasswordErr({ response, said }: Reply): AuthErr {
    return wrongPasswordErr(this.transport.base, this.user, response.headers.get('x-hx-login-err') ?? said)
  }
}

/** Logs in, and gives the token with the cookies that must go beside it: a station's session, or a balancer's. */
export function scramLogin(
  transport: Transport,
  user: ScramUser,
  signal: AbortSignal,
): Promise<{ token: string; jar: CookieJar }> {
  return new Handshake(transport, user, signal).run()
}
