import type { Catalog } from '../protocol.js'
import { DataPanel } from './data-panel.js'
import { byId, reportFailure, toast } from './dom.js'
import { Editor } from './editor.js'
import { EngineLink } from './engine-link.js'
import { setUpExamples } from './examples-menu.js'
import { firstExampleIn, liveExample, type Example } from './examples.js'
import { acceptFiles } from './file-opener.js'
import { migrateQueries } from './format-1.js'
import { PointBar } from './point-bar.js'
import { hideProgress, showProgress } from './progress.js'
import { isSameQuery, Queries, type Draft, type Tab } from './queries.js'
import { QueryBar } from './query-bar.js'
import { QueryTabs } from './query-tabs.js'
import { ReadingDialog } from './reading-dialog.js'
import { recordDialog } from './record-dialog.js'
import { ResultPanel } from './result-panel.js'
import { Runner } from './runner.js'
import { ServerPanel } from './server-panel.js'
import { share, takeLinkedQuery } from './share-link.js'
import { scriptSyntaxFault } from './syntax.js'
import { askTaggingCheck } from './tagging-dialog.js'
import { setUpTheme } from './theme.js'
import { Tree } from './tree.js'

let catalog: Catalog | null = null
/** The tab as it was last drawn. */
let shown: Tab | null = null
/** Whether a run follows the change that is being made. */
let isAboutToRun = false

const draftOf = ({ title, language, text, table }: Example): Draft => ({ name: title, language, text, table })

const queries = new Queries(() => ({ ...draftOf(firstExampleIn('axon')), hasRun: true }))
migrateQueries(queries)

const engine: EngineLink = new EngineLink((notice) => {
  if (notice.type === 'progress') showProgress(notice.label, notice.fraction)
  else if (notice.type === 'value') point.showValue(notice.id, notice.value)
  else if (notice.type === 'changed') void refresh()
  else runner.receive(notice)
})

const editor = new Editor(byId('editor'), {
  run,
  edited: (text) => queries.update(queries.active.id, { text, origin: null, authorsTables: [] }),
  check: async (language, text) =>
    language === 'js' ? scriptSyntaxFault(text) : engine.call('check', language, text).catch(() => null),
})

const results = new ResultPanel(byId('result'), engine, { follow: recordDialog(engine, openPoint), keep })

const runner = new Runner(engine, results, {
  mark: (query, fault) => query.text === editor.text && editor.mark(fault),
  restarted: () => server.resume().then(refresh, reportFailure),
})

const readingDialog = new ReadingDialog(engine)
const data = new DataPanel(engine, readingDialog, {
  refresh,
  showTable,
  renamed,
  altered: resume,
})
const server = new ServerPanel(engine, { adopt, refresh, watchDemo: () => openAndRun(draftOf(liveExample)) })
const point = new PointBar(engine, queries, run)
const tree = new Tree(openPoint)
const tabs = new QueryTabs(queries)
const bar = new QueryBar(queries)

function draw(): void {
  const [before, tab] = [shown, queries.active]
  shown = tab
  const isOther = before?.id !== tab.id
  if (isOther || before.language !== tab.language || editor.text !== tab.text)
    editor.open(tab.id, tab.language, tab.text)
  tabs.draw()
  bar.draw(catalog)
  point.draw()
  data.highlight(tab.language === 'filter' ? tab.table : null)
  tree.highlight(point.charted?.id ?? null)
  // A result stays while its text is edited, but not under another tab, language, source or zone.
  if (!isAboutToRun && (isOther || !isSameQuery({ ...before, text: tab.text }, tab))) resume()
}

/** Only a query that cannot change anything runs by itself, and only if the user has run it as it stands. */
function resume(): void {
  const tab = queries.active
  const isHarmless = tab.language === 'sql' ? /^\s*select\b/i.test(tab.text) : tab.language !== 'js'
  if (isHarmless && tab.hasRun) runner.run(tab)
  else runner.dismiss('Press Run to see the result.')
}

function run(): void {
  const { id, origin } = queries.active
  queries.update(id, { hasRun: true, origin: origin === 'link' ? null : origin })
  runner.run(queries.active)
}

function showData(isShown: boolean): void {
  byId('data-toggle').ariaExpanded = String(isShown)
}

function openAndRun(draft: Draft): void {
  isAboutToRun = true
  queries.open(draft)
  isAboutToRun = false
  showData(false)
  run()
}

function showTable(table: string): void {
  const isServer = catalog?.tables.some(({ name, entry }) => name === table && entry?.server)
  openAndRun({ name: table, language: 'filter', text: '', table, server: isServer ? table : null })
}

function openPoint(id: string): void {
  showData(false)
  point.open(id).catch(reportFailure)
}

async function refresh(): Promise<void> {
  const listed = await engine.call('catalog').catch(() => null)
  hideProgress()
  if (listed === null) return // The worker is being replaced, and the new one is asked again.
  catalog = listed
  data.list(catalog)
  server.draw(catalog)
  tree.list(catalog.nodes)
  editor.setCatalog(catalog)
  point.draw(true)
  draw()
}

function renamed(from: string, to: string): void {
  const cols = catalog?.tables.find(({ name }) => name === from)?.cols ?? []
  const ids = new Set(catalog?.nodes.filter(({ table }) => table === from).map(({ id }) => id))
  const pointIds = new Set(cols.map((col) => `${from}.${col}`).filter((id) => ids.has(id)))
  const { rewritten, inDoubt } = queries.renameTable({ from, to, pointIds })
  const listed = (names: string[]): string => names.map((name) => `"${name}"`).join(', ')
  if (rewritten.length > 0) toast(`${from} is now ${to} in ${listed(rewritten)}.`)
  if (inDoubt.length > 0)
    toast(`Check ${listed(inDoubt)}: if ${from} means the table there, change it to ${to}.`, { isFailure: true })
}

async function adopt(names: string[]): Promise<void> {
  await refresh()
  showTable(names[0]!)
}

async function keep(): Promise<void> {
  try {
    const [name] = await engine.call('keep')
    await refresh()
    toast(`Kept as the table ${name}.`, { action: ['Rename', () => data.review(name!)] })
  } catch (err) {
    reportFailure(err, 'The result was not kept.')
  }
}

function openLinkedQuery(): void {
  const linked = takeLinkedQuery()
  if (linked) queries.open(linked)
}

byId('run').onclick = run
byId('stop').onclick = () => runner.stop()
byId('share').onclick = () => share(queries.active, catalog?.tables ?? [])
byId('data-toggle').onclick = () => showData(byId('data-toggle').ariaExpanded !== 'true')
byId('check-tagging').onclick = async () => {
  const draft = catalog && (await askTaggingCheck(catalog))
  if (draft) openAndRun(draft)
}
addEventListener('hashchange', openLinkedQuery)
addEventListener('keydown', (event) => {
  const isRunKey = event.key === 'Enter' && (event.ctrlKey || event.metaKey)
  if (isRunKey && !event.defaultPrevented && !document.querySelector('dialog[open]')) run()
})
setUpTheme(() => results.chart.redraw())
setUpExamples((example) => openAndRun(draftOf(example)))
acceptFiles(engine, readingDialog, { adopt, review: (name) => data.review(name), idle: hideProgress })

openLinkedQuery()
queries.onChange = draw
draw()
await refresh()
const storageFault = await engine.call('storageFault').catch(() => null)
if (storageFault) toast(`The stored tables did not open. ${storageFault}`, { isFailure: true })
