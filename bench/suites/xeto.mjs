import { Zinc } from 'fanlight/haystack'
import { Buf, Version } from 'fanlight/sys'
import { XetoBinaryReader, XetoBinaryWriter } from 'fanlight/xeto'
import { makeHistory } from '../data/history.mjs'
import { makePoints } from '../data/points.mjs'

function written(write) {
  const buf = new Buf()
  write(new XetoBinaryWriter(buf.out))
  return buf.toBytes()
}

/** One lib, whose types have three slots each and inherit in a tree. */
function writeLib(writer, typeCount) {
  const ascii = (text) => [...text].forEach((char) => writer.write(char.charCodeAt(0)))
  const ref = (lib, name) => writer.write(1).writeStr(lib).writeStr(name)
  ascii('lib{')
  writer.writeStr('big').writeVal({ version: new Version([1]) })
  writer.writeVarInt(0).writeVarInt(typeCount)
  for (let i = 0; i < typeCount; i++) {
    writer.writeStr(`Type${i}`).write(0)
    ref(...(i === 0 ? ['sys', 'Dict'] : ['big', `Type${i >> 2}`]))
    writer.write(0).writeVal({ doc: `The type with the number ${i}` })
    writer.writeStr('').writeVarInt(3)
    for (const name of ['point', `tag${i % 50}`, `own${i}`]) {
      writer.writeStr(name).write(3)
      ref('sys', 'Marker')
      ref('sys', 'Marker')
      writer.writeVal({}).writeStr('doc').writeStr('')
      ascii('\0\0\x06;')
    }
    ascii('\0\x40;')
  }
  ascii('\0}lib')
}

export default async function (bench) {
  for (const [name, grid] of Object.entries({ points: makePoints(), history: makeHistory() })) {
    const bytes = written((writer) => writer.writeVal(grid))
    const zinc = Zinc.stringify(grid)
    await bench.compare(`read ${grid.size} rows of ${name} in binary`, {
      ours: () => new XetoBinaryReader(bytes).readVal(),
      peer: () => Zinc.parse(zinc),
      peerName: 'Zinc',
      timesFaster: 1,
    })
    await bench.compare(`write ${grid.size} rows of ${name} in binary`, {
      ours: () => written((writer) => writer.writeVal(grid)),
      peer: () => new TextEncoder().encode(Zinc.stringify(grid)),
      peerName: 'Zinc',
    })
  }

  const lib = written((writer) => writeLib(writer, 3400))
  const [millis] = await bench.race(() => new XetoBinaryReader(lib).readLib())
  bench.report('read a lib of 3,400 types with 10,200 slots', millis, 'ms')
}
