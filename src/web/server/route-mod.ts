import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { checkObject, isIterable, wrongType } from '../../sys/wrong-type.js'
import { WebMod, type WebHandler } from './web-mod.js'
import type { WebReq } from './web-req.js'
import type { WebRes } from './web-res.js'

/**
 * Hands a request to the mod that the first name of `modRel` picks, and moves `modBase` past that name. `index` also
 * answers an empty path, and `*` any name without a route; else the answer is 404.
 *
 * @example new RouteMod({ index: home, api: new RouteMod({ about, read }) })
 */
export class RouteMod extends WebMod {
  /** The mods by name. */
  readonly routes: ReadonlyMap<string, WebMod>

  /** @throws {ArgErr} when a name is empty or holds a slash, a backslash, `?` or `#` */
  constructor(routes: Readonly<Record<string, WebMod | WebHandler>>) {
    super()
    checkObject(routes, 'an object of routes')
    if (isIterable(routes)) wrongType('an object of routes', routes)
    const entries = Object.entries(routes)
    const [bad] = entries.find(([name]) => !/^[^/?#\\]+$/.test(name)) ?? []
    if (bad !== undefined)
      throw new ArgErr(`The route ${quoteInput(bad)} must be one plain name; nest RouteMods for a path`)
    this.routes = new Map(entries.map(([name, mod]) => [name, mod instanceof WebMod ? mod : WebMod.of(mod)]))
  }

  /** Routes the request. */
  override async onService(req: WebReq, res: WebRes): Promise<void> {
    const { mod, modBase } = req
    const name = req.uri.path[modBase.path.length]
    const named = name === '*' ? undefined : this.routes.get(name ?? 'index')
    const chosen = named ?? this.routes.get('*')
    if (!chosen) return res.sendErr(404)
    if (named && name !== undefined) req.modBase = modBase.plusName(name, true)
    req.mod = chosen
    try {
      await chosen.onService(req, res)
    } finally {
      Object.assign(req, { mod, modBase })
    }
  }
}
