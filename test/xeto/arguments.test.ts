import { ArgErr, Buf } from 'fanlight/sys'
import { Namespace, Scalar, XetoBinaryWriter } from 'fanlight/xeto'
import { expect, test } from 'vitest'

test.each([
  ['write', NaN],
  ['writeI2', 1.5],
  ['writeI4', 'x'],
  ['writeF8', 'x'],
  ['writeLib', {}],
  ['writeLibpack', null],
  ['writeLibpack', [{}]],
])('%s refuses %o, and writes nothing', (slot, arg) => {
  const buf = new Buf()
  expect(() => new XetoBinaryWriter(buf.out)[slot](arg)).toThrow(ArgErr)
  expect(buf.size).toBe(0)
})

test('integers of a fixed size keep their low bytes', () => {
  const buf = new Buf()
  new XetoBinaryWriter(buf.out)
    .write(0x1ff)
    .writeI2(-2)
    .writeI4(2 ** 40 + 5)
  expect(buf.toHex()).toBe('fffffe00000005')
})

test('a Scalar is made of strings, and a Namespace of Libs', () => {
  expect(() => new Scalar('a::B')).toThrow(ArgErr)
  for (const libs of [[{}], [null], new Namespace([])]) expect(() => new Namespace(libs)).toThrow(ArgErr)
})
