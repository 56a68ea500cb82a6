import { UnsupportedErr } from '../../sys/errors.js'
import type { Terminal } from '../terminal.js'

export const terminal: Terminal = {
  size: () => null,
  async prompt(message, isSecret) {
    if (isSecret) throw new UnsupportedErr('A browser prompt cannot hide a password; use <input type="password">')
    if (typeof prompt !== 'function') throw new UnsupportedErr('A worker cannot prompt; ask from the page')
    return prompt(message)
  },
}
