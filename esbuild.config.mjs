import { rm } from 'node:fs/promises'
import { build } from 'esbuild'

const shared = { target: 'es2022', sourcemap: true, charset: 'utf8', logLevel: 'warning' }

await rm('dist', { recursive: true, force: true })

// One output file for each source file: bundlers drop whole modules, and each class exists once.
await build({ ...shared, entryPoints: ['src/**/*.ts'], outbase: 'src', outdir: 'dist/lib', format: 'esm' })

const scriptTag = {
  ...shared,
  charset: 'ascii', // a classic script is decoded in its page's charset
  entryPoints: ['dist/lib/index.js'],
  bundle: true,
  minify: true,
  platform: 'browser',
  tsconfigRaw: {}, // resolve #platform through package.json, as a user's bundler does
}
await Promise.all([
  build({ ...scriptTag, format: 'esm', outfile: 'dist/fanlight.js' }),
  build({ ...scriptTag, format: 'iife', globalName: 'Fanlight', outfile: 'dist/fanlight.global.js' }),
])
