import type { Language, Query } from '../protocol.js'

/** What a reload brings back. The key holds the format's version. */
export interface Settings {
  language: Language
  table: string
  drafts: Partial<Record<Language, string>>
  lastRun: Query | null
  theme: 'light' | 'dark' | null
  server: { url: string; username: string; auth: string; filter: string } | null
}

const key = 'fanlight-playground-1'
const defaults: Settings = { language: 'axon', table: 'campus', drafts: {}, lastRun: null, theme: null, server: null }

function read(): Settings {
  try {
    return { ...defaults, ...JSON.parse(localStorage.getItem(key) ?? '{}') }
  } catch {
    return { ...defaults }
  }
}

export const settings: Settings = read()

export function remember(changes: Partial<Settings>): void {
  Object.assign(settings, changes)
  try {
    localStorage.setItem(key, JSON.stringify(settings))
  } catch {
    // Where storage is blocked or full, the settings last as long as the page.
  }
}
