const twoClocks = / (\d\d?:\d\d)-(\d\d?:\d\d)$/

/** Tells periods such as `2025-03-13 08:00-09:00` from times with an offset: each begins where its neighbour ends. */
export class Periods {
  private links = 0
  private last: RegExpExecArray | null = null

  /** Takes the next cell that reads as a timestamp with an offset. */
  add(text: string): void {
    const { last } = this
    const next = (this.last = twoClocks.exec(text))
    if (last === null || next === null || last[2] === next[2]) return
    if (last[2] === next[1] || last[1] === next[2]) this.links++
  }

  /** A log may have the rows of several series for each period. */
  prevailAmong(count: number): boolean {
    return this.links > 0 && this.links * 20 >= count
  }
}
