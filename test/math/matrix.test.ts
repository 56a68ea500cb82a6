import fc from 'fast-check'
import { Dict, Grid, NA, Num, UnknownNameErr, Zinc } from 'fanlight/haystack'
import {
  fitLinearRegression,
  matrixAdd,
  matrixDeterminant,
  matrixFitLinearRegression,
  matrixInverse,
  matrixMult,
  matrixSub,
  matrixTranspose,
  toMatrix,
} from 'fanlight/math'
import { ArgErr, CastErr, IndexErr, UnitErr } from 'fanlight/sys'
import { describe, expect, test } from 'vitest'

const rowsOf = (count, row) => Array.from({ length: count }, (_, i) => row(i))
const squares = (size) =>
  fc.array(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: size, maxLength: size }), {
    minLength: size,
    maxLength: size,
  })
const closeTo = (arrays, digits) => arrays.map((row) => row.map((cell) => expect.closeTo(cell, digits)))

describe('toMatrix', () => {
  test('is a Grid without units or column meta', () => {
    const matrix = toMatrix(Zinc.parse('ver:"3.0" site\na dis:"A",b\n1kW,2\n3kW,4\n'))
    expect(matrix.equals(Zinc.parse('ver:"3.0" site\nv0,v1\n1,2\n3,4\n'))).toBe(true)
    expect(Zinc.parse(Zinc.stringify(matrix)).equals(matrix)).toBe(true)
    expect(matrix.filter('v0 > 1').colToList('v1')).toEqual([new Num(4)])
    expect([matrix.size, matrix.numCols, matrix.float(1, 0)]).toEqual([2, 2, 3])
    expect(() => matrix.float(0, 2)).toThrow(IndexErr)
    expect(toMatrix(matrix)).toBe(matrix)
  })

  test('replaces gaps only when told to', () => {
    const grid = Grid.from([{ a: 1, b: NA.val }, { b: 4 }])
    expect(toMatrix(grid, new Dict({ nullVal: 0, naVal: -1 })).toArrays()).toEqual([
      [1, -1],
      [0, 4],
    ])
    expect(() => toMatrix(grid, { naVal: 0 })).toThrow('row 1, column a is empty: set nullVal')
    expect(() => toMatrix(grid, { nullVal: 0 })).toThrow('row 0, column b is NA: set naVal')
    expect(() => toMatrix([['1']], { nullVal: 0 })).toThrow(CastErr)
  })

  test('fills a size', () => expect(toMatrix({ rows: 1, cols: 2, init: 1.5 }).toArrays()).toEqual([[1.5, 1.5]]))

  test.each([
    [{ rows: 2, cols: 3 }],
    [{ rows: 1.5, cols: 1, init: 0 }],
    [{ rows: 1e5, cols: 1e5, init: 0 }],
    [{ rows: 0, cols: 1e9, init: 0 }],
    [[[1, 2], [3]]],
    [[1, 2]],
    [null],
  ])('refuses %j', (source) => expect(() => toMatrix(source as never)).toThrow(ArgErr))
})

describe('arithmetic', () => {
  const wide = [
    [1, 2, 3],
    [4, 5, 6],
  ]

  test('adds, subtracts, transposes and multiplies', () => {
    const ones = { rows: 2, cols: 3, init: 1 }
    expect(matrixAdd(wide, ones).toArrays()).toEqual([
      [2, 3, 4],
      [5, 6, 7],
    ])
    expect(matrixSub(wide, ones).toArrays()).toEqual([
      [0, 1, 2],
      [3, 4, 5],
    ])
    expect(matrixMult(wide, matrixTranspose(wide)).toArrays()).toEqual([
      [14, 32],
      [32, 77],
    ])
    expect(matrixMult([[]], []).toArrays()).toEqual([[]])
  })

  test('checks sizes', () => {
    expect(() => matrixAdd(wide, matrixTranspose(wide))).toThrow('2×3 and 3×2')
    expect(() => matrixMult(wide, wide)).toThrow(ArgErr)
    expect(() => matrixMult({ rows: 1e4, cols: 1, init: 1 }, { rows: 1, cols: 1e4, init: 1 })).toThrow('at most')
    expect(() => matrixDeterminant(wide)).toThrow('square')
    expect(() => matrixInverse([])).toThrow('square')
  })

  test('a matrix has an inverse exactly when its determinant is not zero', () => {
    const pairs = fc.integer({ min: 1, max: 4 }).chain((size) => fc.tuple(squares(size), squares(size)))
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const product = matrixMult(a, b)
        expect(matrixDeterminant(product)).toBe(matrixDeterminant(a) * matrixDeterminant(b) + 0)
        if (matrixDeterminant(a) === 0) expect(() => matrixInverse(a)).toThrow('singular')
        else expect(matrixMult(matrixInverse(a), product).toArrays()).toEqual(closeTo(b, 8))
      }),
      { numRuns: 300 },
    )
  })

  test('rounding does not hide that a matrix is singular, and scale does not fake it', () => {
    expect(() => matrixInverse([...wide, [7, 8, 9]])).toThrow('singular')
    expect(() =>
      matrixInverse([
        [0.1, 0.3],
        [0.7, 2.1],
      ]),
    ).toThrow('singular')
    expect(
      matrixInverse([
        [1e-20, 0],
        [0, 1e20],
      ]).toArrays(),
    ).toEqual([
      [1e20, 0],
      [0, 1e-20],
    ])
    const hilbert = rowsOf(8, (i) => rowsOf(8, (j) => 1 / (i + j + 1)))
    expect(matrixInverse(hilbert).float(0, 0)).toBeCloseTo(64, 4)
  })
})

describe('fitLinearRegression', () => {
  const fit = (points, options?) => fitLinearRegression(Grid.from(points.map(([x, y]) => ({ x, y }))), options)

  test('fits the rows that have two finite numbers', () => {
    const line = fit([
      [1, 2],
      [2, 4],
      [3, null],
      [NaN, 1],
      ['n/a', 1],
      [4, 4],
      [6, 5],
    ])
    const vals = Object.fromEntries([...line].map(([name]) => [name, line.num(name).val]))
    const near = (val) => expect.closeTo(val, 14)
    expect(vals).toEqual({
      m: near(29 / 59),
      b: near(127 / 59),
      r2: near(841 / 1121),
      xmin: 1,
      xmax: 6,
      ymin: 2,
      ymax: 5,
    })
  })

  test('takes the columns that it is told to', () => {
    expect(
      fit(
        [
          [0, 0],
          [1, 4],
        ],
        { x: 'y', y: 'x' },
      ).num('m').val,
    ).toBeCloseTo(0.25, 14)
    expect(() =>
      fit(
        [
          [0, 0],
          [1, 4],
        ],
        new Dict({ x: 'z' }),
      ),
    ).toThrow(UnknownNameErr)
  })

  test('is stable near 1e9', () => {
    const line = fit(rowsOf(100, (i) => [1e9 + i / 8, 2e9 + (3 * i) / 8]))
    expect(line.num('m').val).toBeCloseTo(3, 13)
    expect(line.num('b').val).toBeCloseTo(-1e9, 4)
    expect(line.num('r2').val).toBeCloseTo(1, 14)
  })

  test('refuses what fixes no line', () => {
    for (const points of [
      [],
      [[1, 1]],
      [
        [1, 1],
        [1, 2],
      ],
    ])
      expect(() => fit(points)).toThrow(ArgErr)
    expect(() =>
      fit([
        [1, new Num(1, 'kW')],
        [2, new Num(1, 'W')],
      ]),
    ).toThrow(UnitErr)
  })
})

describe('matrixFitLinearRegression', () => {
  const fit = (x, y) =>
    matrixFitLinearRegression(
      x.map((row, i) => [y(row, i)]),
      x,
    )
  const slopes = (result) => [result.mapToList((row) => row.num('b').val)]

  test('agrees with the line for one factor', () => {
    const result = fit([[1], [2], [4], [6]], (_, i) => [2, 4, 4, 5][i])
    const meta = ['bias', 'r2', 'r', 'rowCount'].map((name) => result.meta.num(name).val)
    expect([...slopes(result), meta]).toEqual(closeTo([[29 / 59], [127 / 59, 841 / 1121, 29 / Math.sqrt(1121), 4]], 13))
  })

  test('is stable near 1e9', () => {
    const result = fit(
      rowsOf(50, (i) => [1e9 + i, 1e9 + ((i * i) % 7)]),
      ([a, b]) => 5 + 2 * a - 3 * b,
    )
    expect(slopes(result)).toEqual(closeTo([[2, -3]], 13))
    expect(result.meta.num('bias').val).toBeCloseTo(5, 4)
  })

  test('is stable with nearly collinear factors', () => {
    const result = fit(
      rowsOf(50, (i) => [i, i + (i % 3) * 2 ** -24]),
      ([a, b]) => 1 + 2 * a + 3 * b,
    )
    expect(slopes(result)).toEqual(closeTo([[2, 3]], 5))
  })

  test.each([
    ['constant', (i) => [i, 0.1]],
    ['zero', (i) => [i, 0]],
    ['in other units', (i) => [i / 3, (i / 3) * 1.8 + 32]],
    ['proportional, near 1e9', (i) => [1e9 + i / 3, (1e9 + i / 3) * 0.1]],
  ])('a factor that is %s is singular', (_name, row) => {
    expect(() => fit(rowsOf(40, row), (_, i) => i * i)).toThrow('column 1 of x')
  })

  test('checks its input', () => {
    expect(() => matrixFitLinearRegression([[1], [2]], [[1], [2], [3]])).toThrow(ArgErr)
    expect(() =>
      matrixFitLinearRegression(
        [[1], [2]],
        [
          [1, 2],
          [3, 5],
        ],
      ),
    ).toThrow('more rows')
    expect(() => matrixFitLinearRegression([[1], [2]], [[1], [NaN]])).toThrow('Row 1 of x')
  })
})
