import { ArgErr } from '../../../sys/errors.js'
import type { Dict } from '../../dict/dict.js'
import { Grid } from '../../grid/grid.js'
import { Marker } from '../../values/marker.js'
import { checkTagName } from '../../values/names.js'
import type { Val } from '../../values/val.js'
import { ZincWriter } from '../../zinc/writer.js'
import { fitsBlock, indent } from './indent.js'

/** What follows a tag's name. */
function valText(val: Val): string {
  if (val === Marker.val) return ''
  if (typeof val === 'string' && fitsBlock(val)) return `:${indent(val)}`
  if (val instanceof Grid) return `:Zinc:${indent(ZincWriter.strict.grid(val).slice(0, -2))}`
  const zinc = ZincWriter.strict.val(val)
  return zinc.includes('\n') ? `:Zinc:${indent(zinc)}` : `:${zinc}`
}

export function writeTrio(records: readonly Dict[]): string {
  let text = ''
  records.forEach((record, index) => {
    if (record.isEmpty) throw new ArgErr(`Record ${index + 1} has no tags, which Trio cannot hold: leave it out`)
    record.each((val, name) => (text += `${checkTagName(name)}${valText(val)}\n`))
    text += '---\n'
  })
  return text
}
