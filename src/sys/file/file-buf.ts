import { toIOErr, type FileHandle } from '../../platform/file-system.js'
import { ArgErr, IOErr } from '../errors.js'
import { Buf } from '../io/buf.js'
import { allocate, Memory } from '../io/memory.js'
import { blockSize } from './content.js'

/** `r` refuses changes, `rw` writes them back, and `p` keeps them private. */
export type FileMode = 'r' | 'rw' | 'p'

/** A part of a file; without a size it runs to the end. */
export interface Region {
  pos: number
  size: number | null
}

class FixedMemory extends Memory {
  readonly #limit = this.size

  override reserve(capacity: number): void {
    if (capacity > this.#limit) throw new IOErr(`Cannot write past the ${this.#limit} bytes that were mapped`)
    super.reserve(capacity)
  }
}

/** Writes the changes to a loaded copy back to its file. */
class WriteBack {
  private saved: Uint8Array
  private savedChanges = 0

  constructor(
    readonly handle: FileHandle,
    private readonly memory: Memory,
    private readonly region: Region | null,
  ) {
    this.saved = memory.content.slice()
  }

  async save(): Promise<void> {
    const { handle, memory, region, saved } = this
    const { changes } = memory
    if (changes === this.savedChanges) return
    const bytes = memory.content.slice()
    for (let block = 0; block < bytes.length; block += blockSize) {
      let [start, end] = [block, Math.min(block + blockSize, bytes.length)]
      while (start < end && start < saved.length && bytes[start] === saved[start]) start++
      while (start < end && end <= saved.length && bytes[end - 1] === saved[end - 1]) end--
      if (start < end) await handle.write((region?.pos ?? 0) + start, bytes.subarray(start, end))
    }
    if (region === null && bytes.length < saved.length) await handle.resize(bytes.length)
    await handle.sync()
    this.saved = bytes
    this.savedChanges = changes
  }
}

/** A Buf that was loaded from a file by `File.open` or `File.mmap`. */
export class FileBuf extends Buf {
  readonly #name: string
  readonly #writeBack: WriteBack | null
  #saving: Promise<void> = Promise.resolve()
  #closing: Promise<void> | null = null

  /** @internal */
  constructor(memory: Memory, name: string, writeBack: WriteBack | null) {
    super(memory)
    this.#name = name
    this.#writeBack = writeBack
  }

  /** In mode `rw`, writes the bytes that have changed to the file, in place, and makes them durable. */
  sync(): Promise<void> {
    if (this.#closing) return this.#closing
    const save = async (): Promise<void> => this.#writeBack?.save()
    this.#saving = this.#saving.then(save, save)
    return this.#saving.catch((err) => Promise.reject(toIOErr(`write ${this.#name}`, err)))
  }

  /** Syncs, and lets go of the file. The bytes can still be read, but no longer changed. */
  close(): Promise<void> {
    this.memory.refusal = () => new IOErr(`Cannot change ${this.#name}: it is closed`)
    return (this.#closing ??= this.sync().finally(() => this.#writeBack?.handle.close()))
  }
}

async function readRegion(handle: FileHandle, region: Region | null, canPad: boolean, name: string): Promise<Memory> {
  const fileSize = await handle.size()
  if (region === null) return new Memory(await handle.read(0, fileSize))
  const end = region.size === null ? Math.max(fileSize, region.pos) : region.pos + region.size
  if (end <= fileSize) return new FixedMemory(await handle.read(region.pos, end - region.pos))
  if (!canPad) throw new IOErr(`Cannot map ${name} up to byte ${end}: it has ${fileSize} bytes`)
  // The memory comes first, so that a size that cannot be held leaves the file as it is.
  const bytes = allocate(end - region.pos)
  if (region.pos < fileSize) bytes.set(await handle.read(region.pos, fileSize - region.pos))
  await handle.resize(end)
  return new FixedMemory(bytes)
}

/** Loads a region of a file, or all of it. */
export async function loadBuf(
  open: (writable: boolean) => Promise<FileHandle>,
  mode: FileMode,
  region: Region | null,
  name: string,
): Promise<FileBuf> {
  if (!['r', 'rw', 'p'].includes(mode)) throw new ArgErr(`Invalid mode "${mode}": use r, rw or p`)
  const handle = await open(mode === 'rw')
  let writeBack: WriteBack | null = null
  try {
    const memory = await readRegion(handle, region, mode === 'rw', name)
    if (mode === 'r') memory.refusal = () => new IOErr(`Cannot change ${name}: it was opened with mode "r"`)
    if (mode === 'rw') writeBack = new WriteBack(handle, memory, region)
    return new FileBuf(memory, name, writeBack)
  } finally {
    if (writeBack === null) await handle.close()
  }
}
