import { ParseErr } from '../../sys/errors.js'
import { decodeBase64, encodeBase64 } from '../../sys/io/byte-text.js'
import { encodeUtf8 } from '../../sys/io/codecs.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { CookieJar } from '../../web/client/cookie-jar.js'
import { randomToken, splitPair } from '../../web/http/syntax.js'
import { AuthErr, CorsErr } from '../errors.js'
import { corsAdvice, loginPageErr, type Reply, type Transport } from '../transport.js'
import { parseChallenges, type AuthParams } from './challenges.js'
import { signConversation, type Salting } from './scram-keys.js'

export interface ScramUser {
  readonly username: string
  readonly password: string
  readonly spaceBeforeProof?: boolean
}

/** Far above what servers ask for, and a bound on the work that one can demand. */
const mostIterations = 2_000_000
const basicAdvice = "for Niagara and other servers without SCRAM, choose auth: 'basic'"

const encode = (text: string): string => encodeBase64(encodeUtf8(text), true)
const protocolErr = (fault: string): AuthErr => new AuthErr(`The SCRAM login failed: ${fault}`, 'protocol')

/** Some servers end a message with a line feed, as the specification's samples do. */
function messageIn(params: AuthParams): string {
  return new TextDecoder().decode(decodeBase64(params.get('data') ?? '')).replace(/\r?\n$/, '')
}

function fieldsOf(message: string): Map<string, string | null> {
  return new Map(message.split(',').map(splitPair))
}

function saltingOf(hashName: string, fields: Map<string, string | null>): Salting {
  const bits = /^sha-?(256|512)$/i.exec(hashName)?.[1] as '256' | '512' | undefined
  if (!bits) throw protocolErr(`the server asks for the hash ${quoteInput(hashName)}, not SHA-256 or SHA-512`)
  const salt = decodeBase64(fields.get('s') ?? '')
  if (salt.length === 0) throw protocolErr('the server gave no salt')
  const iterations = Number(fields.get('i'))
  if (!Number.isInteger(iterations) || iterations < 1 || iterations > mostIterations) {
    throw protocolErr(`the server asks for ${iterations} iterations, not 1 to ${mostIterations}`)
  }
  return { hash: `SHA-${bits}`, salt, iterations }
}

function hiddenHeaderErr({ request, response }: Reply, name: string): CorsErr | null {
  if (response.type !== 'cors' || response.headers.has(name)) return null
  return new CorsErr(`${request} gave no ${name} header that this page may read. ${corsAdvice}; or, ${basicAdvice}`)
}

class Handshake {
  /** Keeps a balancer's cookie for the three steps. */
  readonly #jar = new CookieJar()

  constructor(
    private readonly transport: Transport,
    private readonly user: ScramUser,
    private readonly signal: AbortSignal,
  ) {}

  async run(): Promise<string> {
    const { username, password, spaceBeforeProof } = this.user
    const hello = this.#challengeIn(await this.#send(`HELLO username=${encode(username)}`))

    const nonce = randomToken(18)
    // Haxall signs the name as it is, without the escapes of RFC 5802.
    const clientFirst = `n=${username},r=${nonce}`
    const challenge = this.#challengeIn(await this.#answer(hello, `n,,${clientFirst}`))
    const serverFirst = messageIn(challenge)
    const fields = fieldsOf(serverFirst)
    const joinedNonce = fields.get('r')
    if (!joinedNonce?.startsWith(nonce)) throw protocolErr("the server's nonce does not continue the client's")
    const salting = saltingOf(challenge.get('hash') ?? hello.get('hash') ?? '', fields)

    const clientFinal = `c=biws,r=${joinedNonce}`
    const conversation = [clientFirst, serverFirst, clientFinal].join()
    const { proof, serverSignature } = await signConversation(conversation, password, salting)
    const proven = `${clientFinal},p=${spaceBeforeProof ? ' ' : ''}${encodeBase64(proof)}`
    return this.#tokenIn(await this.#answer(new Map([...hello, ...challenge]), proven), serverSignature)
  }

  #answer(challenge: AuthParams, message: string): Promise<Reply> {
    const token = challenge.get('handshaketoken')
    return this.#send(`SCRAM ${token ? `handshakeToken=${token}, ` : ''}data=${encode(message)}`)
  }

  async #send(authorization: string): Promise<Reply> {
    const pass = { headers: { authorization }, jar: this.#jar }
    const reply = await this.transport.send('about', pass, { method: 'GET', signal: this.signal })
    const { status } = reply.response
    const page = loginPageErr(reply, `${basicAdvice}; else `)
    if (page) throw page
    if (status === 403) throw this.#wrongPasswordErr(reply)
    if (status !== 401 && reply.failure) throw reply.failure
    return reply
  }

  #challengeIn(reply: Reply): AuthParams {
    const schemes = parseChallenges(reply.response.headers.get('www-authenticate'))
    const scram = schemes.get('scram')
    if (scram) return scram
    if (!reply.failure) throw protocolErr(`the server asks for no login; give no username, or, ${basicAdvice}`)
    const offered = [...schemes.keys()].slice(1).join(', ') || 'no way to log in'
    throw hiddenHeaderErr(reply, 'WWW-Authenticate') ?? protocolErr(`the server offers ${offered}; ${basicAdvice}`)
  }

  #tokenIn(reply: Reply, serverSignature: Uint8Array): string {
    if (reply.failure) throw this.#wrongPasswordErr(reply)
    const schemes = parseChallenges(reply.response.headers.get('authentication-info'))
    const info = new Map([...schemes.values()].flatMap((params) => [...params]))
    const token = info.get('authtoken')
    if (!token) throw hiddenHeaderErr(reply, 'Authentication-Info') ?? protocolErr('the server gave no token')
    if (decodeBase64(fieldsOf(messageIn(info)).get('v') ?? '').join() === serverSignature.join()) return token
    throw protocolErr("the server's signature is missing or wrong, so it may not be the server that it claims to be")
  }

  #wrongPasswordErr({ response }: Reply): AuthErr {
    const said = response.headers.get('x-hx-login-err')
    const what = `${this.transport.base.host} refused the login of ${quoteInput(this.user.username)}`
    return new AuthErr(`${what}${said ? ` (${said})` : ''}: check the username and password`, 'credentials')
  }
}

/** Logs in, checks that the server knows the password too, and gives the token. */
export async function scramLogin(transport: Transport, user: ScramUser, signal: AbortSignal): Promise<string> {
  try {
    return await new Handshake(transport, user, signal).run()
  } catch (err) {
    throw err instanceof ParseErr ? protocolErr(`the server's message is malformed (${err.message})`) : err
  }
}
