import { ActorPool } from 'fanlight/concurrent'
import { onTestFinished } from 'vitest'

/** In Node these modules import the built package. */
export const modules = {
  tools: new URL('./modules/tools.mjs', import.meta.url),
  double: new URL('./modules/double.mjs', import.meta.url),
  axon: new URL('./modules/axon.mjs', import.meta.url),
  broken: new URL('./modules/broken.mjs', import.meta.url),
}

export function newPool(options?) {
  const pool = new ActorPool(options)
  onTestFinished(async () => void (await pool.kill().join()))
  return pool
}

export const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis))

export const failureOf = (future) =>
  future.then(
    () => null,
    (err) => err,
  )

/** Sends 1,000 numbers to each actor, which must answer with the number and how many it has had. */
export async function countMisdelivered(actors) {
  const futures = []
  for (let i = 1; i <= 1000; i++) for (const actor of actors) futures.push(actor.send(i))
  const replies = await Promise.all(futures)
  return replies.filter(([msg, count], i) => msg !== count || msg !== 1 + Math.floor(i / actors.length)).length
}
