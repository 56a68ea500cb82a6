import { AxonContext } from 'fanlight/axon'
import { Num } from 'fanlight/haystack'

const count = 100_000

export default async function (bench) {
  const loads = Array.from({ length: count }, (_, i) => new Num(50 + 40 * Math.sin(i), 'kW'))
  const [factor, floor] = [new Num(1.08), new Num(60, 'kW')]
  const inTypeScript = () =>
    loads
      .map((load) => load.mult(factor))
      .filter((load) => load.compare(floor) > 0)
      .reduce((total, load) => total.plus(load))

  const cx = new AxonContext()
  const pipelines = {
    'as lists': 'loads.map(v => v * 1.08).findAll(v => v > 60kW).fold(sum)',
    'as a stream': 'loads.stream.map(v => v * 1.08).findAll(v => v > 60kW).fold(sum)',
    'with reduce': 'loads.map(v => v * 1.08).findAll(v => v > 60kW).reduce(0, (total, v) => total + v)',
  }
  for (const [name, source] of Object.entries(pipelines)) {
    const inAxon = () => cx.eval(source, { loads })
    if (!inAxon().equals(inTypeScript())) throw new Error(`Axon gives ${inAxon()}, not ${inTypeScript()}`)
    await bench.compare(`Map, filter and fold 100,000 numbers, ${name}`, {
      ours: inAxon,
      peer: inTypeScript,
      peerName: 'TypeScript',
      timesAsLong: 5,
    })
  }

  const fibonacci = cx.compile('fib: n => if (n < 2) n else fib(n - 1) + fib(n - 2); fib(20)')
  const callsInFibonacci = 21_891
  const [recursionMs, contextMs] = await bench.race(
    () => fibonacci.call(),
    () => new AxonContext().eval('1 + 2'),
  )
  bench.report('Recursive calls', callsInFibonacci / recursionMs / 1000, 'million a second')
  bench.report('Make a context and evaluate 1 + 2', contextMs * 1000, 'µs')
}
