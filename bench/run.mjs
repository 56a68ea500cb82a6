// Usage: npm run bench -- [--only suite,suite] [--on node|chromium] [file ...]
// A suite is bench/suites/<name>.mjs, or <name>.node.mjs or <name>.chromium.mjs when it has one platform.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { chromiumPath } from '../test/support/chromium.mjs'
import { runInChromium } from './in-chromium.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const { values: flags, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, on: { type: 'string', default: 'node,chromium' } },
})

const runners = {
  node(suite) {
    const args = ['--expose-gc', here('in-node.mjs'), suite, ...paths]
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
  },
  chromium: (suite) => (chromiumPath ? runInChromium(suite, paths) : console.log('  skipped: Chromium is absent')),
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const file of readdirSync(here('suites'))) {
  const [name, onlyOn] = file.split('.').slice(0, -1)
  if (flags.only && !flags.only.split(',').includes(name)) continue
  for (const platform of flags.on.split(',').filter((platform) => platform === (onlyOn ?? platform))) {
    console.log(`\n${name}, in ${platform}`)
    await runners[platform](here(`suites/${file}`))
  }
}
