import fc from 'fast-check'
import { Buf } from 'fanlight/sys'
import { expect, test } from 'vitest'

test('print writes the UTF-8 that TextEncoder gives', () => {
  const edges = fc.constantFrom(...'\0\x7f\x80\u07ff\u0800\ud7ff\ue000\uffff°€')
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: edges }), fc.string({ unit: 'binary' })), (text) => {
      expect(new Buf(0).print('a').print(text).toBytes()).toEqual(new TextEncoder().encode(`a${text}`))
    }),
  )
})
