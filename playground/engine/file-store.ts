import { File } from 'fanlight/sys'
import type { Answers } from '../protocol.js'

/** Format 1: each file as it was opened under `files/`, and under `answers/` the JSON of what the user said about it. */
const root = new File('/playground/1/')
const [files, answerFiles] = [root.plus('files/'), root.plus('answers/')]

export interface Source {
  name: string
  bytes: Uint8Array
  answers: Answers
}

export async function storedNames(): Promise<string[]> {
  return (await files.exists()) ? (await files.listFiles()).map(({ name }) => name) : []
}

export async function readStored(name: string): Promise<Source> {
  const answers = JSON.parse(await answerFiles.child(name).readAllStr())
  return { name, bytes: await files.child(name).readAllBytes(), answers }
}

export async function store({ name, bytes, answers }: Source): Promise<void> {
  await answerFiles.child(name).write(JSON.stringify(answers))
  await files.child(name).write(bytes)
}

export async function unstore(name: string): Promise<void> {
  await files.child(name).delete()
  await answerFiles.child(name).delete()
}
