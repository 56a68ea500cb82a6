import { inject } from 'vitest'

export const isBrowser = 'document' in globalThis

/** The URL of a new server for one of the launcher's mods. */
export async function launch(name, config = {}) {
  const response = await fetch(inject('launcherUrl'), { method: 'POST', body: JSON.stringify({ name, config }) })
  return response.text()
}

export function failureOf(call) {
  return call.then(
    () => Promise.reject(new Error('Expected a failure')),
    (err) => err,
  )
}
