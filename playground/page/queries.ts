import { TimeZone } from 'fanlight/sys'
import { newId, type Query } from '../protocol.js'
import { withNewName, type Renaming } from './renaming.js'
import { remember, settings } from './settings.js'
import { readJson, storedKeys, writeJson } from './storage.js'

/** A named query, as it is stored. */
export interface Tab extends Query {
  id: string
  name: string
  /** Its place among the others. */
  order: number
  /** Whether the user has run it as it now stands. */
  hasRun: boolean
  /** A link's query until it is run; a point's chart until it is edited or renamed. */
  origin: 'link' | 'point' | null
  /** The tables of records that a link's author had. */
  authorsTables?: string[]
}

/** What a new tab is made from. */
export type Draft = Pick<Tab, 'name' | 'language' | 'text'> & Partial<Tab>

/** Each query has a key of its own, so that browser tabs never write over each other's. */
const prefix = 'fanlight-playground-2/query/'
const queryFields = ['language', 'text', 'table', 'server', 'zone'] as const

export const isSameQuery = (a: Query, b: Query): boolean => queryFields.every((field) => a[field] === b[field])

function completed(draft: Draft): Tab {
  const zone = settings.zone ?? TimeZone.cur.name
  return { id: newId(), order: Date.now(), table: 'campus', server: null, zone, hasRun: false, origin: null, ...draft }
}

/** The user's queries. Every change is stored at once, and those of other browser tabs arrive as they are made. */
export class Queries {
  /** Told after each change, here or in another browser tab. */
  onChange = (): void => {}
  private readonly byId = new Map<string, Tab>()
  private activeId = settings.active

  /** `blank` gives the query to show when there is no other. */
  constructor(private readonly blank: () => Draft) {
    for (const key of storedKeys()) this.load(key)
    addEventListener('storage', ({ key }) => {
      if (!key?.startsWith(prefix)) return
      this.load(key)
      this.onChange()
    })
  }

  get all(): Tab[] {
    return [...this.byId.values()].sort((a, b) => a.order - b.order)
  }

  get active(): Tab {
    if (this.byId.size === 0) this.store(completed({ id: 'first', ...this.blank() }))
    const tab = this.byId.get(this.activeId ?? '') ?? this.all.at(-1)!
    this.activeId = tab.id
    return tab
  }

  select(id: string): void {
    this.activeId = id
    remember({ active: id })
    this.onChange()
  }

  /** Adds a tab after the others, and tells whether it is stored. */
  add(draft: Draft): boolean {
    const order = Math.max(Date.now(), (this.all.at(-1)?.order ?? 0) + 1)
    const tab = completed({ order, ...draft, name: this.freeName(draft.name) })
    const isStored = this.store(tab)
    this.select(tab.id)
    return isStored
  }

  /** Shows a query in the tab that already has it, or else in a new one. */
  open(draft: Draft): void {
    const same = this.all.find((tab) => isSameQuery(tab, completed(draft)))
    if (same) this.select(same.id)
    else this.add(draft)
  }

  update(id: string, changes: Partial<Tab>): void {
    const before = this.byId.get(id)
    if (!before) return
    const after = { ...before, ...changes }
    this.store({ ...after, hasRun: changes.hasRun ?? (before.hasRun && isSameQuery(before, after)) })
    this.onChange()
  }

  /** Gives the function that brings the tab back. */
  close(id: string): () => void {
    const tab = this.byId.get(id)!
    const { all } = this
    const neighbour = all[all.indexOf(tab) + 1] ?? all[all.indexOf(tab) - 1]
    if (!neighbour) this.store(completed({ name: 'Query', language: tab.language, text: '' }))
    this.byId.delete(id)
    writeJson(prefix + id, null)
    this.select(id === this.activeId && neighbour ? neighbour.id : this.active.id)
    return () => void this.add(tab)
  }

  /** Lets the queries follow a table to its new name. Gives the names of those whose text changed, and of those in doubt. */
  renameTable(renaming: Renaming): { rewritten: string[]; inDoubt: string[] } {
    const follow = <T>(name: T): T | string => (name === renaming.from ? renaming.to : name)
    const outcome = { rewritten: [] as string[], inDoubt: [] as string[] }
    for (const tab of this.all) {
      const { text, isInDoubt } = withNewName(tab, renaming)
      const after = { ...tab, text, table: follow(tab.table), server: follow(tab.server) }
      if (tab.table === renaming.from && tab.name === renaming.from) after.name = this.freeName(renaming.to)
      if (isInDoubt) outcome.inDoubt.push(after.name)
      else if (text !== tab.text) outcome.rewritten.push(after.name)
      if (!isSameQuery(tab, after)) this.store(after)
    }
    this.onChange()
    return outcome
  }

  private freeName(base: string): string {
    let name = base
    for (let n = 2; this.all.some((tab) => tab.name === name); n++) name = `${base} ${n}`
    return name
  }

  private store(tab: Tab): boolean {
    this.byId.set(tab.id, tab)
    return writeJson(prefix + tab.id, tab)
  }

  private load(key: string): void {
    if (!key.startsWith(prefix)) return
    const tab = readJson<Tab>(key)
    if (tab) this.byId.set(tab.id, tab)
    else this.byId.delete(key.slice(prefix.length))
  }
}
