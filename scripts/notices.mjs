import { readdir, readFile } from 'node:fs/promises'

const inMatrix = 'This package is compiled into ml-matrix.'

/** Credit for what reaches the bundles in other ways than as an imported package. */
const alsoUsed = {
  'haystack-units': 'The table of standard units is generated from this package.',
  'is-any-array': inMatrix,
  'ml-array-max': inMatrix,
  'ml-array-min': inMatrix,
  'ml-array-rescale': inMatrix,
}

const sqlite =
  'SQLite, which sql.js compiles to WebAssembly, is in the public domain: https://sqlite.org/copyright.html'

async function noticeOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, 'utf8'))
  const file = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file))
  if (!file) throw new Error(`${name} has no licence file to quote in the notices`)
  const text = await readFile(`${folder}/${file}`, 'utf8')
  return [`${name} ${version} (${license})`, alsoUsed[name], text.trim()].filter(Boolean).join('\n\n')
}

/** The licence of every package that has a file among a bundle's `inputs`. */
export async function noticesFor(inputs) {
  const bundled = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [])
  const folders = new Set([...bundled, ...Object.keys(alsoUsed).map((name) => `node_modules/${name}`)])
  const notices = await Promise.all([...folders].map(noticeOf))
  const sections = ['Fanlight includes the following work of others.', ...notices.sort(), sqlite]
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`
}
