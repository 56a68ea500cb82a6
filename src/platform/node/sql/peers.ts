import { createRequire } from 'node:module'
import { SqlErr } from '../../../sql/errors.js'

export interface Package<Module> {
  readonly module: Module
  readonly version: string
}

/** Loads a package at run time, out of a bundler's sight. Null when it is not installed. */
export function findPackage<Module>(name: string): Package<Module> | null {
  const require = createRequire(import.meta.url)
  let entry: string
  try {
    entry = require.resolve(name)
  } catch {
    return null
  }
  const folder = `node_modules/${name}/`
  const rootAt = entry.replaceAll('\\', '/').lastIndexOf(folder)
  const manifest = rootAt < 0 ? `${name}/package.json` : `${entry.slice(0, rootAt + folder.length)}package.json`
  return { module: require(entry) as Module, version: (require(manifest) as { version: string }).version }
}

export function needPackage<Module>(name: string, purpose: string): Package<Module> {
  const found = findPackage<Module>(name)
  if (!found) throw new SqlErr(`${purpose} needs the package ${name}: npm install ${name}`)
  return found
}
