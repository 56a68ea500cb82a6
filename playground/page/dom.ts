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

/** Has the browser save a file. */
export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content)
  element('a', { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`
}

export interface ToastOptions {
  /** A button that does something about it. */
  action?: readonly [label: string, act: () => void]
  /** A failure stays until it is dismissed. */
  isFailure?: boolean
}

const mostToasts = 3

/** Adds a message below the others. */
export function toast(text: string, { action, isFailure = false }: ToastOptions = {}): void {
  const item = element('div', { className: isFailure ? 'failure' : '' }, element('span', {}, text))
  const dismiss = (): void => item.remove()
  if (action)
    item.append(element('button', { className: 'plain action', onclick: () => (dismiss(), action[1]()) }, action[0]))
  item.append(element('button', { className: 'plain', ariaLabel: 'Dismiss', onclick: dismiss }, '×'))
  byId('toast').append(item)
  for (const old of [...byId('toast').querySelectorAll(':scope > :not(.failure, :has(.action))')].slice(0, -mostToasts))
    old.remove()
  if (!isFailure) setTimeout(dismiss, (action ? 10_000 : 2500) + text.length * 60)
}

export function reportFailure(err: unknown, lead = ''): void {
  toast(`${lead} ${(err as Error).message}`.trim(), { isFailure: true })
}

/** Fills a select. A chosen value that is not among the choices is shown as missing, and never swapped for another. */
export function fillSelect(
  select: HTMLSelectElement,
  choices: readonly [value: string, label: string][],
  chosen: string,
): void {
  const missing = choices.some(([value]) => value === chosen) ? [] : [new Option(`${chosen} (missing)`, chosen)]
  select.replaceChildren(...missing, ...choices.map(([value, label]) => new Option(label, value)))
  select.value = chosen
}

/** Moves the focus among some controls for the arrow keys `back` and `forth`, Home and End. */
export function moveFocus(
  event: KeyboardEvent,
  controls: readonly HTMLElement[],
  [back, forth]: [string, string],
): void {
  const at = controls.indexOf(document.activeElement as HTMLElement)
  const targets: Record<string, number> = {
    [back]: Math.max(0, at - 1),
    [forth]: at + 1,
    Home: 0,
    End: controls.length - 1,
  }
  if (targets[event.key] === undefined) return
  event.preventDefault()
  controls[targets[event.key]!]?.focus()
}

/** Opens a dialog, and gives the value of the button that closed it. */
export function ask(dialog: HTMLDialogElement): Promise<string> {
  dialog.returnValue = ''
  dialog.querySelector<HTMLElement>('[data-cancel]')?.addEventListener('click', () => dialog.close(), { once: true })
  dialog.showModal()
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(dialog.returnValue), { once: true }))
}

/** Asks before something that cannot be undone. */
export async function confirm(question: string, consequence: string, verb: string): Promise<boolean> {
  byId('confirm-heading').textContent = question
  byId('confirm-text').textContent = consequence
  byId('confirm-yes').textContent = verb
  return (await ask(byId('confirm'))) === 'yes'
}
