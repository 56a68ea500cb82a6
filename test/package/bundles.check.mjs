import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { describe, expect, inject, test } from 'vitest'
import { readJson } from './project.mjs'

const project = inject('project')
const installed = join(project, 'node_modules/fanlight')

describe('a browser bundle', () => {
  test.each([
    ['Zinc, Grid, Filter, Num', 'haystack', 55],
    ['Uri', 'sys', 10],
  ])('of %s from %s is at most %d kB gzipped', async (names, pod, budget) => {
    const stdin = { contents: `export { ${names} } from 'fanlight/${pod}'`, resolveDir: project }
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false })
    const size = gzipSync(outputFiles[0].contents).length / 1000
    console.log(`${names}: ${size.toFixed(1)} kB gzipped`)
    expect(size).toBeLessThanOrEqual(budget)
  })
})

describe('third-party notices', () => {
  test('quote the licence of every package in the bundle, and of the unit table', async () => {
    const notices = await readFile(join(installed, 'dist/THIRD-PARTY-NOTICES'), 'utf8')
    const { sources } = await readJson(installed, 'dist/fanlight.js.map')
    const bundled = sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [])
    expect(bundled).toContain('decimal.js')
    const sections = notices.split(/\n-{10,}\n+/)
    const isQuoted = (name) => sections.some((text) => text.startsWith(`${name} `) && /copyright/i.test(text))
    expect([...bundled, 'haystack-units'].filter((name) => !isQuoted(name))).toEqual([])
  })

  test.each(['fanlight.js', 'fanlight.global.js'])('are named at the top of %s', async (file) => {
    const [banner] = (await readFile(join(installed, 'dist', file), 'utf8')).split('\n', 1)
    expect(banner).toMatch(/^\/\*!.*THIRD-PARTY-NOTICES/)
  })
})
