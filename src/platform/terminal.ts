/** The person at the keyboard, if there is one. */
export interface Terminal {
  /** In characters; null when unknown. */
  size(): { width: number; height: number } | null
  /** Asks for one line; null when there is no more input. A secret is not shown as it is typed. */
  prompt(message: string, isSecret: boolean): Promise<string | null>
}
