import { createRequire } from 'node:module'
import { SqlErr } from '../../../sql/errors.js'

export interface Package<Module> {
  readonly module: Module
  readonly version: string
}

/** Loads a package at run time, out of a bundler's sight. */
export function needPackage<Module>(name: string, purpose: string, install = name): Package<Module> {
  const require = createRequire(import.meta.url)
  let entry: string
  try {
    entry = require.resolve(name)
  } catch (cause) {
    throw new SqlErr(`${purpose} needs the package ${name}: npm install ${install}`, { cause })
  }
  // By its path, since a package's exports may leave out its package.json.
  const folder = `node_modules/${name}/`
  const rootAt = entry.replaceAll('\\', '/').lastIndexOf(folder)
  const manifest = rootAt < 0 ? `${name}/package.json` : `${entry.slice(0, rootAt + folder.length)}package.json`
  return { module: require(entry) as Module, version: (require(manifest) as { version: string }).version }
}
