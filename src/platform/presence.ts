/** A sign of life that ends by itself when its process or page dies. */
export interface Presence {
  /** What others pass to {@link IsPresent}. Fit to be stored. */
  id: string
  end(): void
}

/** Starts a presence. */
export type Announce = () => Promise<Presence>

/** Whether the owner of a presence still runs; null when that cannot be told from here. */
export type IsPresent = (id: string) => Promise<boolean | null>
