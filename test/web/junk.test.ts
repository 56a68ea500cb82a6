import fc from 'fast-check'
import { AuthErr, Client } from 'fanlight/client'
import { RouteMod, WebClient, WebMod } from 'fanlight/web'
import { expect, test } from 'vitest'

const junkOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces, ...' ,;="\\*-é'), maxLength: 14 })
const settings = { seed: 7, numRuns: 300 }

test('no path, cookie or language makes a mod fail', async () => {
  const faults = []
  const show = (req, res) =>
    res.out.print([req.absUri, req.modRel, req.locales, ...req.cookies, ...req.uri.query].join())
  const fetch = new RouteMod({ a: new RouteMod({ '*': show }), '*': show }).toFetch({
    onError: (err) => faults.push(err),
  })
  const path = junkOf(
    'a/',
    '/',
    '.',
    '..',
    '%',
    '%2F',
    '%5C',
    '%3F',
    '%23',
    '%2e',
    '%00',
    '%C3',
    '?',
    '&',
    ':',
    '@',
    '[',
  )
  const header = junkOf('en', 'US', 'q=', '0.5', '_', 'a')
  const property = fc.asyncProperty(path, header, async (path, header) => {
    const reqHeaders = { cookie: header, 'accept-language': header }
    const { resCode } = await new WebClient(`http://site.test/${path}`, { fetch, reqHeaders }).writeReq().readRes()
    expect([faults.splice(0), [200, 400].includes(resCode)]).toEqual([[], true])
  })
  await fc.assert(property, settings)
})

test('modBase and modRel together are the path', async () => {
  const name = junkOf('a', ':', '/', '?', '#', '%', '.').filter((name) => !/^\.{0,2}$/.test(name))
  const property = fc.asyncProperty(fc.array(name, { maxLength: 3 }), fc.boolean(), async (names, isNested) => {
    const show = (req, res) => res.out.print(JSON.stringify([[...req.modBase.path, ...req.modRel.path], req.uri.path]))
    const fetch = (isNested ? new RouteMod({ m: show }) : WebMod.of(show)).toFetch()
    const path = [...(isNested ? ['m'] : []), ...names].map(encodeURIComponent).join('/')
    const [joined, whole] = await (await fetch(new Request(`http://site.test/${path}`))).json()
    const unescaped = (names) => names.map((name) => name.replace(/\\(.)/g, '$1'))
    expect(unescaped(joined)).toEqual(unescaped(whole))
    expect(unescaped(whole).slice(isNested ? 1 : 0)).toEqual(names)
  })
  await fc.assert(property, settings)
})

test('a malformed challenge is an AuthErr', async () => {
  const challenge = junkOf('SCRAM ', 'scram ', 'data=', 'hash=', 'SHA-256', 'handshakeToken=', 'cj1h', 'A', 'Basic ')
  const property = fc.asyncProperty(challenge, async (challenge) => {
    const fetch = () => new Response(null, { status: 401, headers: { 'www-authenticate': challenge } })
    await expect(new Client('http://site.test/', { username: 'a', password: 'b', fetch }).about()).rejects.toThrow(
      AuthErr,
    )
  })
  await fc.assert(property, settings)
})
