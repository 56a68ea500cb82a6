/** Whether tests that need `what` can run. Its absence is a warning, except under CI, where it is an error. */
export function isAvailable(what, isPresent, remedy) {
  if (isPresent) return true
  const message = `${what} is absent: ${remedy}`
  if (process.env.CI) throw new Error(message)
  console.warn(`${message}. Its tests are skipped.`)
  return false
}
