import type { Letter } from './letter.js'

interface Entry {
  key: unknown
  bucket: unknown
  /** The message as it was sent or merged. A letter for a worker holds only a packed copy. */
  msg: unknown
  letter: Letter
}

function hasEquals(key: unknown): key is { equals(that: unknown): boolean } {
  return typeof (key as { equals?: unknown }).equals === 'function'
}

const bucketOf = (key: unknown): unknown => (hasEquals(key) ? String(key) : key)

/** The waiting letters of an actor, by key. Keys with `equals`, such as Refs, compare by that; others as in a Map. */
export class Coalescer {
  private readonly buckets = new Map<unknown, Entry[]>()
  private readonly entries = new Map<Letter, Entry>()

  find(key: unknown): Entry | undefined {
    const entries = this.buckets.get(bucketOf(key))
    return entries?.find((entry) => (hasEquals(key) ? key.equals(entry.key) : !hasEquals(entry.key)))
  }

  add(key: unknown, msg: unknown, letter: Letter): void {
    const entry = { key, bucket: bucketOf(key), msg, letter }
    this.entries.set(letter, entry)
    this.buckets.set(entry.bucket, [...(this.buckets.get(entry.bucket) ?? []), entry])
  }

  remove(letter: Letter): void {
    const entry = this.entries.get(letter)
    if (!entry) return
    this.entries.delete(letter)
    const others = this.buckets.get(entry.bucket)!.filter((other) => other !== entry)
    if (others.length > 0) this.buckets.set(entry.bucket, others)
    else this.buckets.delete(entry.bucket)
  }
}
