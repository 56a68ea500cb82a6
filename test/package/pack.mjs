import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { newProject, readJson } from './project.mjs'
import { checkout, npmInstall, run } from './shell.mjs'

/** Builds and packs the checkout, and installs the tarball in a project that the checks share. */
export default async function pack({ provide }) {
  const scratch = await mkdtemp(join(tmpdir(), 'fanlight-package-'))
  const { name, version } = await readJson(checkout, 'package.json')
  const tarball = join(scratch, `${name}-${version}.tgz`)
  await run(checkout, 'npm', 'pack', '--pack-destination', scratch)
  const project = await newProject(join(scratch, 'installed'))
  await npmInstall(project, tarball)

  provide('scratch', scratch)
  provide('tarball', tarball)
  provide('project', project)
  return () => rm(scratch, { recursive: true })
}
