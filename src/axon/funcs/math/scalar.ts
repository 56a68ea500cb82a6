import * as bits from '../../../math/bits.js'
import * as math from '../../../math/scalar.js'
import { toIntRange } from '../../operators/access.js'
import type { FuncDef } from '../../runtime/func-def.js'
import * as t from '../arg-types.js'
import { light } from '../define.js'

export const mathFuncs = (): FuncDef[] => [
  light('pi()', 'The ratio of a circle to its diameter.', [], math.pi),
  light('ceil(val)', 'Rounds up to a whole number, keeping the unit.', [t.num], math.ceil),
  light('floor(val)', 'Rounds down to a whole number, keeping the unit.', [t.num], math.floor),
  light(
    'round(val)',
    'Rounds to the nearest whole number, and a half to the even one, keeping the unit.',
    [t.num],
    math.round,
  ),
  light('remainder(a, b)', 'What is left of a after dividing by b, in the unit of a.', [t.num, t.num], math.remainder),
  light('pow(val, exp)', 'A number raised to a power.', [t.num, t.num], math.pow),
  light('sqrt(val)', 'The square root.', [t.num], math.sqrt),
  light('exp(val)', 'The constant e raised to a power.', [t.num], math.exp),
  light('logE(val)', 'The natural logarithm.', [t.num], math.logE),
  light('log10(val)', 'The logarithm to base 10.', [t.num], math.log10),
  light('random(range: null)', 'A random whole number, within a range if one is given.', [t.orNull(t.range)], (range) =>
    math.random(range && toIntRange(range)),
  ),
]

export const trigonometryFuncs = (): FuncDef[] => [
  light('sin(radians)', 'The sine.', [t.num], math.sin),
  light('cos(radians)', 'The cosine.', [t.num], math.cos),
  light('tan(radians)', 'The tangent.', [t.num], math.tan),
  light('asin(val)', 'The angle in radians that has this sine.', [t.num], math.asin),
  light('acos(val)', 'The angle in radians that has this cosine.', [t.num], math.acos),
  light('atan(val)', 'The angle in radians that has this tangent.', [t.num], math.atan),
  light('atan2(y, x)', 'The angle in radians from the x axis to a point.', [t.num, t.num], math.atan2),
  light('sinh(val)', 'The hyperbolic sine.', [t.num], math.sinh),
  light('cosh(val)', 'The hyperbolic cosine.', [t.num], math.cosh),
  light('tanh(val)', 'The hyperbolic tangent.', [t.num], math.tanh),
  light('toDegrees(radians)', 'An angle in degrees.', [t.num], math.toDegrees),
  light('toRadians(degrees)', 'An angle in radians.', [t.num], math.toRadians),
]

export const bitFuncs = (): FuncDef[] => [
  light('bitNot(a)', 'Flips each of 64 bits.', [t.num], bits.bitNot),
  light('bitAnd(a, b)', 'The bits that both have.', [t.num, t.num], bits.bitAnd),
  light('bitOr(a, b)', 'The bits that either has.', [t.num, t.num], bits.bitOr),
  light('bitXor(a, b)', 'The bits that just one has.', [t.num, t.num], bits.bitXor),
  light('bitShiftl(a, count)', 'Shifts 64 bits to the left.', [t.num, t.num], bits.bitShiftl),
  light('bitShiftr(a, count)', 'Shifts 64 bits to the right.', [t.num, t.num], bits.bitShiftr),
]
