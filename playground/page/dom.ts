export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T
}

/** A string among `children` becomes a text node, so that no data is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  props: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), props)
  made.append(...children)
  return made
}

export function radio(group: string, value: string): HTMLInputElement {
  return document.querySelector(`input[name="${group}"][value="${value}"]`)!
}

/** Shows `text` in the element, or hides it when there is none. */
export function showText(id: string, text: string): void {
  Object.assign(byId(id), { textContent: text, hidden: text === '' })
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`
}

let toastTimer = 0

export function toast(text: string): void {
  byId('toast').textContent = text
  clearTimeout(toastTimer)
  toastTimer = window.setTimeout(() => (byId('toast').textContent = ''), 2500 + text.length * 60)
}

/** Opens a dialog, and gives the value of the button that closed it. */
export function ask(dialog: HTMLDialogElement): Promise<string> {
  dialog.returnValue = ''
  dialog.querySelector<HTMLElement>('[data-cancel]')?.addEventListener('click', () => dialog.close(), { once: true })
  dialog.showModal()
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(dialog.returnValue), { once: true }))
}
