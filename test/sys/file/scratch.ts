import { File } from 'fanlight/sys'
import { onTestFinished } from 'vitest'

/** An empty directory that goes when the test ends. */
export async function scratchDir() {
  const marker = await File.createTemp('fanlight-test-', '')
  await marker.delete()
  const dir = await new File(`${marker}/`).create()
  onTestFinished(() => dir.delete())
  return dir
}

/** Writes files, given by path and text, and directories, given by a path with a closing slash. */
export async function plant(dir, tree) {
  for (const [path, text] of Object.entries(tree)) {
    await (path.endsWith('/') ? dir.plus(path).create() : dir.plus(path).write(text))
  }
}

/** The inverse of `plant`, with null for a directory. */
export async function treeOf(dir) {
  const tree = {}
  await dir.walk(async (file) => {
    if (!file.equals(dir)) tree[file.pathStr.slice(dir.pathStr.length)] = file.isDir ? null : await file.readAllStr()
  })
  return tree
}

/** Bytes in which no block repeats another. */
export function patterned(size, start = 0) {
  const bytes = new Uint8Array(size)
  for (let i = 0; i < size; i++) bytes[i] = (start + i) % 251
  return bytes
}

/** The first index at which two arrays differ, or -1. Quicker than `toEqual`, and briefer when it fails. */
export function firstDifference(got, want) {
  return got.length === want.length ? got.findIndex((byte, i) => byte !== want[i]) : Math.min(got.length, want.length)
}
