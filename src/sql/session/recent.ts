/** A cache that forgets its oldest entry once it is full. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>()

  constructor(
    private readonly capacity: number,
    private readonly onForget?: (value: Value) => void,
  ) {}

  get(key: string): Value | undefined {
    return this.#entries.get(key)
  }

  set(key: string, value: Value): Value {
    if (this.#entries.size >= this.capacity) this.delete(this.#entries.keys().next().value!)
    this.#entries.set(key, value)
    return value
  }

  delete(key: string): void {
    const value = this.#entries.get(key)
    if (this.#entries.delete(key)) this.onForget?.(value!)
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.delete(key)
  }
}
