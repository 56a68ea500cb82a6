const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' }

export const charRef = (char: string): string => entities[char] ?? `&#${char.charCodeAt(0)};`

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, charRef)
}

/** Tabs and line breaks are escaped too, since a parser reads literal ones as spaces. */
export function attrText(qname: string, val: string): string {
  return `${qname}='${val.replace(/[&<>"'\t\n\r]/g, charRef)}'`
}
