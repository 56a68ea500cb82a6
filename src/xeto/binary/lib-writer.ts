import { flavorsByCode, type LibDef, type SpecDef } from '../specs/definitions.js'
import type { Lib } from '../specs/lib.js'
import type { ByteWriter } from './byte-writer.js'
import { writeSpecRef } from './spec-ref.js'
import type { ValWriter } from './val-writer.js'

/** Keeps the order where it is already right. */
function dependenciesFirst(libs: readonly Lib[]): Lib[] {
  const unvisited = new Map(libs.map((lib) => [lib.name, lib]))
  const ordered: Lib[] = []
  function visit(name: string): void {
    const lib = unvisited.get(name)
    if (!lib) return
    unvisited.delete(name)
    for (const depend of lib.depends) visit(depend.lib)
    ordered.push(lib)
  }
  for (const { name } of libs) visit(name)
  return ordered
}

/** Writes libs as a libpack. */
export class LibWriter {
  constructor(
    private readonly output: ByteWriter,
    private readonly vals: ValWriter,
  ) {}

  libpack(libs: readonly Lib[]): void {
    const ordered = dependenciesFirst(libs)
    this.output.chars(`libpack:${ordered.map(({ name }) => `${name};`).join('')}\n`)
    this.output.varInt(ordered.length)
    for (const { def } of ordered) this.lib(def)
  }

  lib({ name, meta, flags, specs, instances }: LibDef): void {
    const { output, vals } = this
    vals.isInLib = true
    output.chars('lib{')
    output.str(name)
    vals.val(meta)
    output.varInt(flags)
    this.specs(specs)
    output.varInt(instances.length)
    for (const instance of instances) vals.val(instance)
    output.chars('}lib')
    vals.isInLib = false
  }

  private specs(specs: readonly SpecDef[]): void {
    this.output.varInt(specs.length)
    for (const spec of specs) this.spec(spec)
  }

  private spec(spec: SpecDef): void {
    const { output, vals } = this
    output.str(spec.name)
    output.u8(flavorsByCode.indexOf(spec.flavor))
    writeSpecRef(output, spec.base)
    writeSpecRef(output, spec.type)
    vals.val(spec.metaOwn)
    for (const name of [...spec.inheritedMetaNames, '']) output.str(name)
    this.specs(spec.slots)
    this.specs(spec.globals)
    output.varInt(spec.flags)
    output.chars(spec.spelledOut ? '+' : ';')
    if (!spec.spelledOut) return
    vals.val(spec.spelledOut.meta)
    for (const qname of [...spec.spelledOut.inheritedSlots, null]) writeSpecRef(output, qname)
  }
}
