/** The line of each row of a table. It notes only where rows and lines fall out of step. */
export class RowLines {
  /** Rows up to `lastRow` are `lead` lines further down than their index. */
  private readonly runs: { lastRow: number; readonly lead: number }[] = []

  /** Any rows since the last note are on the lines just above this one. */
  note(row: number, line: number): void {
    const run = this.runs.at(-1)
    if (run?.lead === line - row) run.lastRow = row
    else this.runs.push({ lastRow: row, lead: line - row })
  }

  lineOf(row: number): number {
    return row + this.runs.find(({ lastRow }) => lastRow >= row)!.lead
  }
}
