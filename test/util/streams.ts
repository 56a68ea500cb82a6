/** The UTF-8 of a text as a stream of pieces of `size` bytes. */
export function inPieces(text, size, onCancel = () => {}) {
  const bytes = new TextEncoder().encode(text)
  let pos = 0
  return new ReadableStream({
    pull: (controller) =>
      pos < bytes.length ? controller.enqueue(bytes.slice(pos, (pos += size))) : controller.close(),
    cancel: onCancel,
  })
}

export async function collect(items) {
  const all = []
  for await (const item of items) all.push(item)
  return all
}
