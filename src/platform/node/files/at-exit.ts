import { rmSync } from 'node:fs'

const marked = new Set<string>()

function removeMarked(): void {
  for (const osPath of marked) {
    try {
      rmSync(osPath, { recursive: true, force: true })
    } catch {
      // Nobody is left to tell, and the other files must still go.
    }
  }
}

/** Has an absolute path deleted when the process exits, and gives a function that takes this back. */
export function removeAtExit(osPath: string): () => void {
  if (marked.size === 0) process.on('exit', removeMarked)
  marked.add(osPath)
  return () => {
    marked.delete(osPath)
    if (marked.size === 0) process.off('exit', removeMarked)
  }
}
