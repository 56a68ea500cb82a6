import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((dir) => names.map((name) => join(dir, name)))

/** The machine's Chromium: `CHROMIUM_PATH`, or the first on the PATH. Undefined when there is none. */
export const chromiumPath = (process.env.CHROMIUM_PATH ? [process.env.CHROMIUM_PATH] : onPath).find(existsSync)

export const launchOptions = {
  executablePath: chromiumPath,
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
}

export async function launchChromium() {
  const { chromium } = await import('playwright-core')
  return chromium.launch(launchOptions)
}
