import { fileFault, type FileSystem } from '../../platform/file-system.js'

const readOnly = (): Promise<never> => Promise.reject(fileFault('EROFS'))
const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await blob.arrayBuffer())

/** A read-only file system in which every path stands for one Blob. */
export function blobSystem(blob: Blob & { lastModified?: number }): FileSystem {
  return {
    realPath: async (path) => path,
    stat: async () => ({ isDir: false, size: blob.size, modified: blob.lastModified ?? null }),
    can: async (_path, access) => access === 'read',
    list: async () => [],
    hasChildren: async () => false,
    space: async () => null,
    readAll: () => bytesOf(blob),
    async open(_path, writable) {
      if (writable) return readOnly()
      return {
        size: async () => blob.size,
        read: (pos, length) => bytesOf(blob.slice(pos, pos + length)),
        write: readOnly,
        resize: readOnly,
        sync: readOnly,
        async close() {},
      }
    },
    replace: readOnly,
    append: readOnly,
    createNew: readOnly,
    makeDirs: readOnly,
    setModified: readOnly,
    move: readOnly,
    remove: readOnly,
    removeOnExit: readOnly,
  }
}
