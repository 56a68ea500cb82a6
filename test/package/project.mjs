import { cp, mkdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'

/** A new project with the sample app in it, and nothing installed. */
export async function newProject(dir, manifest = {}) {
  await mkdir(dir)
  await cp(join(import.meta.dirname, 'app'), dir, { recursive: true })
  await writeFile(join(dir, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }))
  return dir
}

export async function readJson(...path) {
  return JSON.parse(await readFile(join(...path), 'utf8'))
}

/** What `app/job.js` must give, wherever it runs. */
export const jobResult = {
  names: ['Lab', 'Lobby'],
  hottest: '81.5°F',
  since: '2025-07-01T14:00:00-04:00 New_York',
  fromWorker: '27.5°C',
}
