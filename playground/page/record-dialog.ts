import { cellContent } from './cell.js'
import { ask, byId, element, toast } from './dom.js'
import type { EngineLink } from './engine-link.js'

/** Gives the function that opens the record behind a ref. The refs in that record lead on. */
export function recordDialog(engine: EngineLink, showHistory: (refId: string) => void): (refId: string) => void {
  const dialog = byId<HTMLDialogElement>('record')
  let shownId = ''

  async function open(refId: string): Promise<void> {
    const record = await engine.call('record', refId)
    if (record === null) return toast(`No table has a record with the id @${refId}.`)
    shownId = refId
    byId('record-heading').textContent = record.dis
    byId('record-history').hidden = !record.hasHistory
    byId('record-tags').replaceChildren(
      ...record.tags.flatMap(([name, cell]) => [
        element('dt', {}, name),
        element('dd', { className: cell.kind }, ...(name === 'id' ? [`@${refId}`] : cellContent(cell, follow))),
      ]),
    )
    if (dialog.open) byId('record-tags').focus()
    else if ((await ask(dialog)) === 'history') showHistory(shownId)
  }

  const follow = (refId: string): void => void open(refId).catch((err) => toast(err.message))
  return follow
}
