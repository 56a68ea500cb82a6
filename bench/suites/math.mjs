import { Num } from 'fanlight/haystack'
import { median, quantile } from 'fanlight/math'
import { seededRandom } from '../data/random.mjs'

const bySorting = (nums, p) => Float64Array.from(nums.map((num) => num.val)).sort()[Math.floor(p * (nums.length - 1))]

export default async function (bench) {
  const random = seededRandom(8)
  const loads = (count) => Array.from({ length: count }, () => new Num(500 * random(), 'kW'))
  const nums = loads(100_001)
  const peerName = 'a typed sort'
  await bench.compare('median of 100,000 Nums', {
    ours: () => median(nums),
    peer: () => bySorting(nums, 0.5),
    peerName,
    timesFaster: 2,
  })
  await bench.compare('95th percentile of 100,000 Nums', {
    ours: () => quantile(nums, 0.95),
    peer: () => bySorting(nums, 0.95),
    peerName,
    timesFaster: 2,
  })
}
