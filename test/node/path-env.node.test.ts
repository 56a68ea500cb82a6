import { delimiter } from 'node:path'
import { PathEnv } from 'fanlight/node'
import { ArgErr, IOErr } from 'fanlight/sys'
import { expect, test, vi } from 'vitest'
import { plant, scratchDir } from '../sys/file/scratch.js'

test('the first directory that has a file wins', async () => {
  const dir = await scratchDir()
  await plant(dir, { 'a/etc/x': '', 'b/etc/x': '', 'b/y': '', 'a/lib/fan/web.pod': '', 'b/lib/fan/sys.pod': '' })
  const env = new PathEnv([dir.plus('a/'), dir.plus('missing/'), dir.plus('b/').osPath])
  const local = (file) => String(file).slice(String(dir).length)
  expect([await env.findFile('etc/x'), await env.findFile('y'), env.tempDir].map(local)).toEqual([
    'a/etc/x',
    'b/y',
    'a/temp/',
  ])
  expect((await env.findAllFiles('etc')).map(local)).toEqual(['a/etc/', 'b/etc/'])
  expect([await env.findAllPodNames(), local(await env.findPodFile('sys'))]).toEqual([
    ['sys', 'web'],
    'b/lib/fan/sys.pod',
  ])
  expect(await env.findFile('z', false)).toBeNull()
  await expect(env.findFile('z')).rejects.toThrow(IOErr)
  for (const path of ['etc/../../b/y', `${dir}b/y`]) await expect(env.findFile(path, false)).rejects.toThrow(ArgErr)
})

test('the default path is FAN_ENV_PATH and then the working directory', () => {
  vi.stubEnv('FAN_ENV_PATH', ['/one', '', '/two/', '/one'].join(delimiter))
  expect(new PathEnv().path.map(({ osPath }) => osPath)).toEqual(['/one', '/two', process.cwd()])
  vi.unstubAllEnvs()
})
