import type { EventEmitter } from 'node:events'
import type { Connection, FieldPacket, ResultSetHeader } from 'mysql2'

/** The answer to one statement, read a batch at a time by pausing the socket. Only its first set of rows is kept. */
export class MysqlResult {
  fields: readonly FieldPacket[] = []
  /** The server's summary of each statement that gave no rows. */
  readonly headers: ResultSetHeader[] = []
  isOver = false
  #rows: unknown[][] = []
  #sets = 0
  #isDropping = false
  #error: Error | null = null
  #wake: () => void = () => {}

  /** `send` starts the statement. */
  constructor(
    private readonly connection: Connection,
    send: (onRows?: (error: Error | null, rows: unknown) => void) => EventEmitter,
    batchSize: number,
    isQuery: boolean,
  ) {
    // One callback for all the rows is quicker than an event for each.
    const isWhole = isQuery && batchSize === Infinity
    const takeAll = (error: Error | null, rows: unknown) => {
      if (Array.isArray(rows)) this.#rows = rows as unknown[][]
      this.end(error ?? undefined)
    }
    const command = send(isWhole ? takeAll : undefined)
    command.on('fields', (fields?: FieldPacket[]) => {
      if (!fields) return
      if (this.#sets++ === 0) this.fields = fields.map((field) => Object.create(field, { name: { value: field.name } }))
      // mysql2 drops the connection at a name such as __proto__, even though rows are arrays.
      for (const field of fields) field.name = 'cell'
    })
    if (isWhole) return
    command.on('result', (row: unknown[] | ResultSetHeader) => {
      if (!Array.isArray(row)) this.headers.push(row)
      else if (this.#sets === 1 && !this.#isDropping && this.#rows.push(row) >= batchSize) {
        connection.pause()
        this.#wake()
      }
    })
    command.on('error', (error: Error) => this.end(error))
    command.on('end', () => this.end())
  }

  /** The rows that come before the next pause, or the end. */
  async next(): Promise<unknown[][]> {
    if (!this.isOver) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
        this.connection.resume()
      })
    }
    if (this.#error) throw this.#error
    const rows = this.#rows
    this.#rows = []
    return rows
  }

  /** Reads to the end and keeps nothing, since the protocol cannot leave a result unread. */
  async drop(): Promise<void> {
    this.#isDropping = true
    await this.next()
  }

  end(error?: Error): void {
    if (this.isOver) return
    this.#error = error ?? null
    this.isOver = true
    this.#wake()
  }
}
