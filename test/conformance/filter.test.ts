import * as haystack from 'fanlight/haystack'
import fieldText from './cases/field.jsonl?raw'
import text from './cases/filter.jsonl?raw'
import siteText from './cases/site.trio?raw'
import { conformanceSuite } from './suite.js'

const site = haystack.Grid.from(haystack.Trio.parse(siteText))

function matchingIds(source) {
  const filter = haystack.Filter.fromStr(source)
  const deref = (ref) => site.findById(ref)
  const oneByOne = site.findAll((rec) => filter.matches(rec, { deref }))
  if (!oneByOne.equals(site.filter(filter))) throw new Error('Grid.filter and Filter.matches disagree')
  return oneByOne.mapToList((rec) => rec.id.id)
}

conformanceSuite('filter', text, { haystack, 'filter.ids': matchingIds })
conformanceSuite('field', fieldText, { haystack, 'filter.ids': matchingIds })
