import { wrongType } from '../../sys/wrong-type.js'
import { XNode } from './node.js'

/** A processing instruction: `<?target val?>`. */
export class XPi extends XNode {
  /** The name of the application that it is meant for. */
  target: string
  /** All that follows the target and its spaces. */
  val: string

  constructor(target: string, val = '') {
    super()
    for (const part of [target, val]) if (typeof part !== 'string') wrongType('a string', part)
    this.target = target
    this.val = val
  }

  /** Always `'pi'`. */
  get nodeType(): 'pi' {
    return 'pi'
  }

  /** A copy, which has no parent. */
  copy(): XPi {
    return new XPi(this.target, this.val)
  }

  /** Whether `that` has the same target and value. */
  equals(that: unknown): boolean {
    return that instanceof XPi && that.target === this.target && that.val === this.val
  }

  /** `<?target val?>`. */
  toString(): string {
    return `<?${this.target}${this.val && ' '}${this.val}?>`
  }
}
