import { describe, expect, test } from 'vitest'
import formatOne from './fixtures/files-v1.json'
import { usingProfiles } from './pages.js'

const newProfile = usingProfiles()
const firstPage = async () => (await newProfile())()

/** Runs in a page. */
function countChunks() {
  return new Promise((resolve) => {
    indexedDB.open('fanlight-files').onsuccess = ({ target: { result: database } }) => {
      const count = database.transaction('chunks').objectStore('chunks').count()
      count.onsuccess = () => resolve(count.result)
      database.close()
    }
  })
}

/** Runs in a page. */
function installFixture({ name, version, entries, chunks, leftovers }) {
  const opening = indexedDB.open(name, version)
  opening.onupgradeneeded = () => {
    const entryStore = opening.result.createObjectStore('entries', { keyPath: ['dir', 'name'] })
    const chunkStore = opening.result.createObjectStore('chunks')
    const leftoverStore = opening.result.createObjectStore('leftovers', { keyPath: 'id' })
    entryStore.createIndex('content', 'content')
    for (const entry of entries) entryStore.put(entry)
    for (const { key, bytes } of chunks) chunkStore.put(Uint8Array.from(bytes), key)
    for (const leftover of leftovers) leftoverStore.put(leftover)
  }
  return new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result.close())))
}

test('files that a page and its worker wrote are there after a reload', async () => {
  const page = await firstPage()
  await page.evaluate(async () => {
    await new sys.File('site/a.props').writeProps({ unit: '°F' })
    await (await new sys.File('site/b.bin').open()).writeI4(7).close()
    await new Promise((resolve) => (new Worker('/worker.js').onmessage = resolve))
  })
  await page.reload()
  const found = await page.evaluate(async () => [
    (await new sys.File('/site/a.props').readProps()).get('unit'),
    (await new sys.File('/site/b.bin').readAllBuf()).toHex(),
    await new sys.File('/from-worker').readAllStr(),
  ])
  expect(found).toEqual(['°F', '00000007', 'hello'])
})

describe.each([true, false])('with Web Locks: %s', (hasWebLocks) => {
  test('a page that dies in a write leaves the old content, and a later page clears up', async () => {
    const newPage = await newProfile({ hasWebLocks })
    const [writer, reader] = [await newPage(), await newPage()]
    await writer.evaluate(async () => {
      await (await new sys.File('temp').create()).deleteOnExit()
      await new sys.File('a').write('old')
      globalThis.out = await new sys.File('a').out()
      await out.writeBuf(new Uint8Array(3 * 256 * 1024)).flush()
    })
    async function seenByFreshPage() {
      await reader.reload()
      const files = await reader.evaluate(async () => [
        await new sys.File('a').readAllStr(),
        await new sys.File('temp').exists(),
      ])
      return [...files, await reader.evaluate(countChunks)]
    }
    expect(await seenByFreshPage()).toEqual(['old', true, 4])
    await writer.close()
    await expect.poll(seenByFreshPage, { timeout: 20_000 }).toEqual(['old', false, 1])
  })

  test('a LockFile keeps other tabs out until its tab is gone', async () => {
    const newPage = await newProfile({ hasWebLocks })
    const [holder, rival] = [await newPage(), await newPage()]
    const tryLock = (page) =>
      page.evaluate(() =>
        new util.LockFile(new sys.File('db.lock')).lock().then(
          () => 'locked',
          (err) => err.name,
        ),
      )
    expect(await tryLock(holder)).toBe('locked')
    expect([await tryLock(rival), await tryLock(rival)]).toEqual([
      'CannotAcquireLockFileErr',
      'CannotAcquireLockFileErr',
    ])
    await holder.close()
    await expect.poll(() => tryLock(rival), { timeout: 20_000 }).toBe('locked')
  })
})

test('a full quota is an IOErr, and leaves the old content', async () => {
  const page = await firstPage()
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 1_000_000 })
  const outcome = await page.evaluate(async () => {
    const file = new sys.File('a')
    await file.write('old')
    const noise = sys.Buf.random(4_000_000).toBytes()
    const errors = []
    for (const content of [noise, new Blob([noise])]) errors.push(await file.write(content).catch(String))
    return [...errors, await file.readAllStr()]
  })
  const full = 'IOErr: Cannot write a: the storage quota is full; delete some files and try again'
  expect([...outcome, await page.evaluate(countChunks)]).toEqual([full, full, 'old', 1])
})

test('100 MB are stored as they are produced, and read in blocks', async () => {
  const page = await firstPage()
  await page.evaluate(`globalThis.countChunks = ${countChunks}`)
  const outcome = await page.evaluate(async () => {
    const file = new sys.File('big')
    const found = { storedAtHalf: 0, size: 0, largestRead: 0, wrong: 0 }
    async function* megabytes() {
      for (let i = 0; i < 100; i++) {
        if (i === 50) found.storedAtHalf = await countChunks()
        yield new Uint8Array(2 ** 20).fill(i)
      }
    }
    await file.write(megabytes())
    for await (const bytes of file.stream()) {
      if (bytes.at(-1) !== found.size >> 20) found.wrong++
      found.size += bytes.length
      found.largestRead = Math.max(found.largestRead, bytes.length)
    }
    return found
  })
  expect(outcome).toEqual({ storedAtHalf: 200, size: 100 * 2 ** 20, largestRead: 256 * 1024, wrong: 0 })
})

test('format 1 opens', async () => {
  const page = await firstPage()
  await page.evaluate(installFixture, formatOne)
  const found = await page.evaluate(async () => {
    const note = new sys.File('site/note #1.txt')
    await note.copyTo(new sys.File('copy'))
    const sparse = await new sys.File('site/sparse').readAllBytes()
    return {
      names: (await new sys.File('site/').list()).map((file) => file.name),
      note: [await new sys.File('copy').readAllStr(), (await note.modified()).toMillis()],
      sparse: [...sparse.entries()].filter(([, byte]) => byte !== 0).join(' '),
    }
  })
  expect(found).toEqual({
    names: ['empty', 'note #1.txt', 'sparse'],
    note: ['72°F', 1700000002000],
    sparse: '0,1 524288,2 524289,3',
  })
  expect(await page.evaluate(countChunks)).toBe(4)
})

test('a newer format is refused and left alone', async () => {
  const page = await firstPage()
  await page.evaluate(installFixture, { ...formatOne, version: 2 })
  expect(await page.evaluate(() => new sys.File('/').delete().catch(String))).toBe(
    'IOErr: The IndexedDB database "fanlight-files" is newer than format 1; upgrade fanlight',
  )
  expect(await page.evaluate(countChunks)).toBe(formatOne.chunks.length)
})
