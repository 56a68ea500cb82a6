import { readFileSync } from 'node:fs'
import { parseBrioConsts } from 'fanlight/xeto'
import { describe, expect, test } from 'vitest'
import cases from '../conformance/cases/xeto.jsonl?raw'
import { conformanceSuite } from '../conformance/suite.js'
import { millHex, readerOf, written, xetoCalls } from './support.js'

const tablePath = process.env.BRIO_CONSTS

describe.runIf(tablePath)("with BRIO_CONSTS set to the path of Haxall 4.0.5's brio-consts.txt", () => {
  const options = { constants: parseBrioConsts(tablePath ? readFileSync(tablePath) : '') }

  conformanceSuite('xeto', cases, xetoCalls(options))

  test("Haxall's libpack is written back to the same bytes, and is the one that the other tests read", () => {
    const hex = readFileSync(new URL('fixtures/mill.libpack', import.meta.url), 'hex')
    const ns = readerOf(hex, options).readLibpack()
    expect(written((writer) => writer.writeLibpack(ns), options)).toBe(hex)
    expect(written((writer) => writer.writeLibpack(ns))).toBe(millHex)
  })
})
