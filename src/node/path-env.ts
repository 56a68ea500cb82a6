import { delimiter, resolve, sep } from 'node:path'
import { ArgErr, IOErr } from '../sys/errors.js'
import { File } from '../sys/file/file.js'
import type { Uri } from '../sys/text/uri.js'
import { checkStr, listOf, wrongType } from '../sys/wrong-type.js'

function defaultPath(): string[] {
  return [...(process.env.FAN_ENV_PATH ?? '').split(delimiter).filter((dir) => dir !== ''), '.']
}

function osPathOf(dir: File | string): string {
  return resolve(typeof dir === 'string' ? dir : (dir?.osPath ?? wrongType('a path or a File on disk', dir)))
}

/**
 * Finds files along a search path of directories, in which the earlier ones win.
 *
 * @example await new PathEnv(['/etc/acme', 'defaults']).findFile('log.props')
 */
export class PathEnv {
  /** The directories, each absolute and given once. */
  readonly path: readonly File[]

  /** Without `dirs`, the path is that of the variable `FAN_ENV_PATH` and then the working directory. */
  constructor(dirs: readonly (File | string)[] = defaultPath()) {
    const osPaths = listOf(dirs, 'directories').map(osPathOf)
    if (osPaths.length === 0) throw new ArgErr('A PathEnv needs at least one directory')
    this.path = Array.from(new Set(osPaths), (osPath) => File.os(osPath + sep))
  }

  /** The first directory, where new files belong. */
  get workDir(): File {
    return this.path[0]!
  }

  /** The last directory, which holds the defaults. */
  get homeDir(): File {
    return this.path.at(-1)!
  }

  /** `temp/` in the first directory. */
  get tempDir(): File {
    return this.workDir.child('temp', true)
  }

  /** The first file at a relative path. When there is none: an IOErr, or null when `checked` is false. */
  findFile(path: string | Uri, checked?: true): Promise<File>
  findFile(path: string | Uri, checked: boolean): Promise<File | null>
  async findFile(path: string | Uri, checked = true): Promise<File | null> {
    for await (const file of this.#search(path)) return file
    if (checked) throw new IOErr(`Cannot find ${path} in ${this.path.join(', ')}`)
    return null
  }

  /** Every file at a relative path, the winning one first. */
  async findAllFiles(path: string | Uri): Promise<File[]> {
    const files: File[] = []
    for await (const file of this.#search(path)) files.push(file)
    return files
  }

  /** The file of a Fantom pod, in `lib/fan/`; null when there is none. */
  async findPodFile(podName: string): Promise<File | null> {
    checkStr(podName)
    return this.findFile(new File('lib/fan/').child(`${podName}.pod`).uri, false)
  }

  /** The names of the Fantom pods in any `lib/fan/`, sorted. */
  async findAllPodNames(): Promise<string[]> {
    const pods = await Promise.all(this.path.map((dir) => dir.plus('lib/fan/').listFiles(/\.pod$/)))
    return [...new Set(pods.flat().map((pod) => pod.basename))].sort()
  }

  async *#search(path: string | Uri): AsyncGenerator<File> {
    const { uri } = new File(path)
    if (uri.isAbs || uri.isPathAbs || uri.path.includes('..')) {
      throw new ArgErr(`Cannot search for ${path}: give a relative path that stays within the directories`)
    }
    for (const dir of this.path) {
      const file = await File.make(dir.plus(uri).uri, false)
      if (await file.exists()) yield file
    }
  }
}
