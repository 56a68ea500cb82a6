import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { pathToFileURL } from 'node:url'
import { makeBench } from './harness.mjs'

const [suitePath, ...paths] = process.argv.slice(2)
const files = paths.map((path) => ({ name: basename(path), bytes: new Uint8Array(readFileSync(path)) }))

function heapUsed() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

const { default: suite } = await import(pathToFileURL(suitePath))
await suite(makeBench({ platform: 'node', files, print: console.log, heapUsed }))
