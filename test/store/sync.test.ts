import { AxonContext } from 'fanlight/axon'
import { Dict, Grid, hisGaps, hisRollup, hisRollupAuto, Num } from 'fanlight/haystack'
import { Store } from 'fanlight/store'
import { ArgErr, IOErr } from 'fanlight/sys'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { databases } from '../sql/databases.js'
import { Site } from './site.js'
import { always, idsOf, linesOf, M, openStore, point, readings, ref } from './stores.js'

const range = '2025-03-01,2025-03-31'
const tenDays = () => readings('2025-03-05T05:00:00Z', 960)

function makeSite(habits) {
  const site = new Site(habits).add(new Dict({ id: ref('s'), site: M }))
  return site.add(point('a'), tenDays()).add(point('b'), tenDays()).add(point('silent'))
}

async function expectCopied(store, site) {
  for (const [id, items] of site.histories) {
    expect(linesOf(await store.hisRead(id, always)), id).toEqual(linesOf(Grid.from(items)))
  }
}

describe.each(databases)('$name', (database) => {
  test('a sync copies everything in bounded batches, and the next only what is new', async () => {
    const { store } = await openStore(database)
    const site = makeSite()
    const seen = []
    const totals = await store.sync(site, { range, batchSize: 400, onProgress: (progress) => seen.push(progress) })
    expect(totals).toEqual({ recs: 4, removed: 0, readings: 1920, points: 3, pointsDone: 3, isIncomplete: false })
    expect(seen.at(-1)).toEqual(totals)
    expect(new Set(seen.map(({ readings }) => readings)).size).toBeGreaterThan(4)
    expect(Math.max(...site.answers)).toBeLessThan(800)
    await expectCopied(store, site)

    site.takeSent()
    expect(await store.sync(site, { range })).toMatchObject({ recs: 0, readings: 0 })
    expect(site.takeSent()).toBe(2)

    site.add(point('a', { dis: 'Renamed' }), readings('2025-03-05T05:00:00Z', 1000))
    site.add(point('silent'), readings('2025-03-02', 5))
    expect(await store.sync(site, { range })).toMatchObject({ recs: 1, readings: 45 })
    expect(site.takeSent()).toBe(47)
    await expectCopied(store, site)
  })

  test('removed records go with their histories, and all others stay', async () => {
    const { store } = await openStore(database)
    const site = makeSite()
    await store.put(point('mine'))
    await store.sync(new Site().add(point('theirs')), { name: 'other' })
    await store.sync(site, { name: 'site', filter: 'site' })
    await store.sync(site, { name: 'site', filter: 'point', range })
    for (const id of ['s', 'a']) site.recs.delete(id)
    site.add(point('b').remove('point'))
    site.add(point('silent', { trash: M }).remove('point'))
    expect(await store.sync(site, { name: 'site', filter: 'point', range })).toMatchObject({ recs: 1, removed: 2 })
    expect(idsOf(await store.readAll('id'))).toEqual(['mine', 'theirs', 's', 'b'])
    expect(idsOf(await store.readAll('point'))).toEqual(['mine', 'theirs'])
    expect((await store.hisRead('b', always)).size).toBe(960)
    expect(await store.sync(site, { name: 'site', filter: 'site or equip' })).toMatchObject({ removed: 1 })
  })

  test('keepRemoved keeps what the source has lost, until a sync without it', async () => {
    const { store } = await openStore(database)
    const site = makeSite()
    await store.sync(site, { range })
    expect(await store.sync(new Site(), { range, keepRemoved: true })).toMatchObject({ removed: 0 })
    await expectCopied(store, site)
    expect(await store.sync(new Site(), { range })).toMatchObject({ removed: 4 })
  })

  test('an aborted sync goes on where it stopped', async () => {
    const { store } = await openStore(database)
    const site = makeSite()
    const stop = new AbortController()
    const onProgress = ({ readings }) => readings > 1000 && stop.abort(new Error('enough'))
    await expect(store.sync(site, { range, batchSize: 100, onProgress, signal: stop.signal })).rejects.toThrow('enough')
    const stored = (await store.hisRead('a', always)).size + (await store.hisRead('b', always)).size
    site.takeSent()
    expect((await store.sync(site, { range })).readings).toBe(1920 - stored)
    expect(site.takeSent()).toBeLessThanOrEqual(1920 - stored + 2)
    await expectCopied(store, site)
  })
})

describe('sync', () => {
  const emptyStore = async () => (await openStore(databases[0])).store

  test('a wider range fills what lies before, between and after, whatever was written by hand', async () => {
    const [store, site] = [await emptyStore(), makeSite()]
    for (const day of ['2025-03-07', '2025-03-11']) await store.sync(site, { range: day })
    await store.hisWrite('a', tenDays().slice(-1))
    await store.hisRemove('b', '2025-03-07')
    await store.sync(site, { range })
    await expectCopied(store, site)
    site.takeSent()
    await store.sync(site, { range })
    expect(site.takeSent()).toBe(2)
  })

  test.each([{ leavesOutStart: true }, { mostReadings: 50 }, { hisLimit: 50 }, { ignoresRange: true }])(
    'a source with %j',
    async (habits) => {
      const [store, site] = [await emptyStore(), makeSite(habits)]
      for (const days of ['2025-03-08', '2025-03-01,2025-03-09', range]) await store.sync(site, { range: days })
      await expectCopied(store, site)
    },
  )

  test('refresh picks up what the source corrected and filled in', async () => {
    const store = await emptyStore()
    const site = new Site().add(point('a'), readings('2025-03-05T05:00:00Z', 5, { step: 7200 }))
    await store.sync(site, { range })
    site.add(point('a'), readings('2025-03-05T05:00:00Z', 9, { step: 3600, first: 50 }))
    expect((await store.sync(site, { range })).readings).toBe(0)
    expect((await store.sync(site, { range, refresh: true })).readings).toBe(4)
    await expectCopied(store, site)
  })

  test('a list that is cut short removes only what is gone', async () => {
    const [store, site] = [await emptyStore(), makeSite()]
    await store.sync(site)
    site.habits = { mostRecs: 1 }
    site.recs.delete('b')
    expect(await store.sync(site)).toMatchObject({ removed: 1, points: 0, isIncomplete: true })
    expect(idsOf(await store.readAll('id'))).toEqual(['s', 'a', 'silent'])
  })

  test('a filter with a path notices removals, though the store lacks its far end', async () => {
    const store = await emptyStore()
    const site = makeSite().add(point('a', { siteRef: ref('s') }))
    await store.sync(site, { filter: 'siteRef->site' })
    site.recs.delete('a')
    expect((await store.sync(site, { filter: 'siteRef->site' })).removed).toBe(1)
  })

  test('a point that is refused keeps no other from being copied', async () => {
    const [store, site] = [await emptyStore(), makeSite()]
    site.histories.delete('a')
    const failure = await store.sync(site, { range }).catch((err) => err)
    expect(failure).toBeInstanceOf(IOErr)
    expect(failure.message).toContain('1 of 3 points was not copied, first that of @a: No history of a')
    await expectCopied(store, site)
    const refused = []
    await store.sync(site, { range, onError: (_, id) => refused.push(id.id) })
    expect(refused).toEqual(['a'])
  })

  test('a Store is a source, and a lone timestamp means from then on', async () => {
    const { db, store } = await openStore(databases[0])
    await store.put(point('a'))
    const start = new Date(Date.now() - 3 * 86_400_000).toISOString()
    await store.hisWrite('a', readings(start, 200))
    const copy = await Store.open(db, { prefix: 'copy_' })
    expect((await copy.sync(store, { range: start })).readings).toBe(200)
  })

  test('bad options are refused before any work', async () => {
    const [store, site] = [await emptyStore(), makeSite()]
    await expect(store.sync(site, { range: 'soon' })).rejects.toThrow('soon')
    await expect(store.sync(site, { batchSize: 0 })).rejects.toThrow(ArgErr)
    await expect(store.sync('https://example.com/api/')).rejects.toThrow(ArgErr)
    expect(await store.readCount('id')).toBe(0)
  })
})

describe.each(databases)('time that no sync asked for, on $name', (database) => {
  const steady = (start, count) => readings(start, count).map(({ ts }) => ({ ts, val: new Num(2, 'kW') }))
  const week = '2025-02-03,2025-02-09'
  const energyOf = (history, name = 'val') =>
    hisRollup(history, 'integral', '1day').mapToList((row) => row.get(name)?.val ?? null)

  test('is unknown, after the last sync and between two', async () => {
    const { store } = await openStore(database)
    const site = new Site().add(point('a'), steady('2025-02-03T05:00:00Z', 7 * 96))
    await store.sync(site, { range: '2025-02-03,2025-02-04' })
    expect((await store.hisRead('a', '2025-02-03,2025-02-04')).col('val').meta.isEmpty).toBe(true)
    expect(energyOf(await store.hisRead('a', week))).toEqual([48, 48, null, null, null, null, null])

    await store.sync(site, { range: '2025-02-07,2025-02-08' })
    const history = await store.hisRead('a', week)
    expect(energyOf(history)).toEqual([48, 48, null, null, 48, 48, null])
    expect(hisGaps(history).colToList('v0').map(String)).toEqual(['48hr', '24hr'])

    await store.sync(site, { range: week })
    await store.hisRemove('a', '2025-02-04')
    expect(energyOf(await store.hisRead('a', week))).toEqual([48, null, 48, 48, 48, 48, 48])
  })

  test('is not the time in which a point did not change', async () => {
    const { store } = await openStore(database)
    const site = new Site()
      .add(point('a'), steady('2025-02-03T05:00:00Z', 1))
      .add(point('b'), steady('2025-02-03T05:00:00Z', 1))
    await store.sync(site, { range: '2025-02-03' })
    await store.sync(site, { range: '2025-02-04,2025-02-05', filter: 'id == @a' })
    const both = await store.hisRead(['a', 'b'], week)
    expect(energyOf(both, 'v0')).toEqual([48, 48, 48, null, null, null, null])
    expect(energyOf(both, 'v1')).toEqual([48, null, null, null, null, null, null])
  })

  test('starts when the source was asked, if the range went on', async () => {
    const { store } = await openStore(database)
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.parse('2025-02-03T11:00:00Z'))
    onTestFinished(() => clock.mockRestore())
    await store.sync(new Site().add(point('a'), steady('2025-02-03T05:00:00Z', 1)), { range: week })
    clock.mockRestore()
    expect(energyOf(await store.hisRead('a', '2025-02-03,2025-02-04'))).toEqual([12, null])
  })
})

describe('what a roll-up needs to know of a point', () => {
  const days = '2025-02-03,2025-02-05'
  const counted = readings('2025-02-03T05:00:00Z', 3, { step: 86_400, first: 100 })

  test('comes from its record', async () => {
    const { store } = await openStore(databases[0])
    await store.sync(new Site().add(point('a', { hisTotalized: M }), counted).add(point('b'), counted), { range: days })
    const daily = hisRollupAuto(await store.hisRead(['a', 'b'], days), '1day')
    expect(daily.first().vals().slice(1).map(String)).toEqual(['1kW', '100kW'])
  })

  test('reaches Axon, also for the points that a loop reads ahead', async () => {
    const { store } = await openStore(databases[0])
    const site = new Site()
    for (const id of ['a', 'b', 'c']) site.add(point(id), counted.slice(0, 1))
    await store.sync(site, { range: '2025-02-03' })
    const energy = 'p.hisRead(2025-02-03..2025-02-05).hisRollup(integral, 1day).foldCol("v0", sum)'
    const totals = await new AxonContext({ source: store }).evalAsync(`readAll(point).toRecList.map(p => ${energy})`)
    expect(String(totals)).toBe('2400kWh,2400kWh,2400kWh')
  })
})
