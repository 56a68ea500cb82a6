// Checks the manual against the built package, so it needs `npm run build` first.
import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import ts from 'typescript'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { examplesOf, runnable } from './examples.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const pagesIn = (dir) => readdirSync(join(root, dir)).flatMap((name) => (name.endsWith('.md') ? join(dir, name) : []))
const examples = ['.', 'docs']
  .flatMap(pagesIn)
  .flatMap((page) => examplesOf(page, readFileSync(join(root, page), 'utf8')))

/** Within the package, where its own name resolves through `exports`. */
const scripts = join(root, '.cache', `examples-${process.pid}`)
const pathOf = ({ page, line }, ext) => join(scripts, `${page.replace(/\W/g, '-')}-${line}.${ext}`)

/** The error that an example ends with, or null. */
async function failureOf(example) {
  const cwd = mkdtempSync(join(tmpdir(), 'fanlight-example-'))
  writeFileSync(pathOf(example, 'mjs'), runnable(example.code))
  try {
    await promisify(execFile)(process.execPath, [pathOf(example, 'mjs')], { cwd, timeout: 50_000 })
    return null
  } catch (err) {
    return err.killed ? 'it does not end' : err.stderr || err.message
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

beforeAll(() => void mkdirSync(scripts, { recursive: true }))
afterAll(() => rmSync(scripts, { recursive: true }))

test('the examples type-check', { timeout: 180_000 }, () => {
  const pages = new Map(examples.map((example) => [pathOf(example, 'mts'), example.page]))
  for (const example of examples) writeFileSync(pathOf(example, 'mts'), example.code)
  const program = ts.createProgram([...pages.keys()], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['es2023', 'esnext.disposable', 'dom', 'dom.iterable', 'dom.asynciterable'].map((lib) => `lib.${lib}.d.ts`),
    types: ['node'],
  })
  const faults = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file ? `${pages.get(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}: ` : ''
    return place + ts.flattenDiagnosticMessageText(messageText, '\n')
  })
  expect(faults).toEqual([])
})

describe('the example runs', () => {
  for (const example of examples.filter(({ runs }) => runs)) {
    test.concurrent(`${example.page}:${example.line}`, async () => expect(await failureOf(example)).toBeNull())
  }
})

test.each([
  ['1 + 1 // => 3', 'gives "2", not "3"'],
  ['const sum = 1 + 1 // => 3', 'gives "2", not "3"'],
  ['for (const n of []) n // => 3', 'not reached'],
])('a false claim fails: %s', async (code, message) => {
  expect(await failureOf({ page: 'false-claim', line: 1, code })).toContain(message)
})
