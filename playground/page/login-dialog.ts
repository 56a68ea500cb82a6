import type { ServerLogin } from '../protocol.js'
import { ask, byId, showText } from './dom.js'
import { remember, settings } from './settings.js'

export interface LoginHost {
  connect(login: ServerLogin, filter: string): Promise<void>
  watchDemo(): void
}

export function setUpLogin(host: LoginHost): void {
  const dialog = byId<HTMLDialogElement>('login')
  const form = dialog.querySelector('form')!
  const submit = form.querySelector<HTMLButtonElement>('.primary')!
  const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement

  byId('connect').onclick = async () => {
    for (const [name, value] of Object.entries(settings.server ?? {})) field(name).value = value
    showText('login-fault', '')
    await ask(dialog)
    field('password').value = ''
  }

  byId('login-demo').onclick = () => {
    dialog.close()
    host.watchDemo()
  }

  form.onsubmit = async (event) => {
    event.preventDefault()
    const [url, username, filter] = [field('url').value.trim(), field('username').value, field('filter').value]
    const auth = field('auth').value as ServerLogin['auth']
    submit.disabled = true
    try {
      const address = new URL(url, location.href)
      if (address.username || address.password) throw new Error('Give the user name and password in their own fields.')
      remember({ server: { url, username, auth, filter } })
      await host.connect({ url: address.href, username, password: field('password').value, auth }, filter)
      dialog.close()
    } catch (err) {
      showText('login-fault', (err as Error).message)
    } finally {
      submit.disabled = false
    }
  }
}
