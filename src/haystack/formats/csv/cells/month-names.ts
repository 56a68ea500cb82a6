/** Each month in English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages, unaccented. */
const months = [
  'january janner janvier enero gennaio janeiro januari',
  'february fevrier febrero febbraio fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt marts',
  'april avril abril aprile',
  'may mai mayo maggio maio mei maj',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus augusti',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro desember',
]

let monthsByPrefix: Map<string, number> | undefined

function makeMonthsByPrefix(): Map<string, number> {
  const byPrefix = new Map<string, number>()
  months.forEach((names, index) => {
    for (const name of names.split(' ')) {
      for (let length = 3; length <= name.length; length++) byPrefix.set(name.slice(0, length), index + 1)
    }
  })
  byPrefix.delete('jui') // French June and July
  return byPrefix
}

/** The month, from 1, that a name or its abbreviation stands for. */
export function monthNamed(name: string): number | null {
  return (
    (monthsByPrefix ??= makeMonthsByPrefix()).get(name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()) ?? null
  )
}
