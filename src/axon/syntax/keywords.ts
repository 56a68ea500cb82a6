import { ArgErr } from '../../sys/errors.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { checkStr } from '../../sys/wrong-type.js'

const keywords = /^(?:and|catch|defcomp|deflinks|do|else|end|false|if|not|null|or|return|throw|true|try)$/

/** Whether Axon reserves a word. */
export function isKeyword(word: string): boolean {
  return keywords.test(word)
}

/** Refuses a host's name that no source could spell. */
export function checkName(name: string, what: 'function' | 'variable'): void {
  checkStr(name)
  if (/^(?:[a-z]\w*|_\w+)$/.test(name) && !isKeyword(name)) return
  throw new ArgErr(
    `${quoteInput(name)} cannot name an Axon ${what}: start with a lower-case letter, and avoid keywords`,
  )
}
