import { escapeCellText } from '../cell-text.js'

const schemas = 'http://schemas.openxmlformats.org'
const relationTypes = `${schemas}/officeDocument/2006/relationships`
const sheetType = 'application/vnd.openxmlformats-officedocument.spreadsheetml'
const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

/** The declaration and the start tag of a part of the spreadsheet. */
export const opening = (root: string): string =>
  `${declaration}<${root} xmlns="${schemas}/spreadsheetml/2006/main" xmlns:r="${relationTypes}">`

function relationsPart(targets: readonly (readonly [type: string, path: string])[]): string {
  const relations = targets.map(
    ([type, path], i) => `<Relationship Id="rId${i + 1}" Type="${relationTypes}/${type}" Target="${path}"/>`,
  )
  return `${declaration}<Relationships xmlns="${schemas}/package/2006/relationships">${relations.join('')}</Relationships>`
}

function typesPart(parts: readonly (readonly [type: string, path: string])[]): string {
  return [
    `${declaration}<Types xmlns="${schemas}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(([type, path]) => `<Override PartName="/xl/${path}" ContentType="${sheetType}.${type}+xml"/>`),
    '</Types>',
  ].join('')
}

/** Where a sheet lies, below `xl/`. */
export const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`

/** All the parts of a workbook but its sheets and styles, by path. */
export function sharedParts(sheetNames: readonly string[]): Record<string, string> {
  const parts = [...sheetNames.map((_, i) => ['worksheet', sheetPath(i)] as const), ['styles', 'styles.xml'] as const]
  const sheets = sheetNames.map(
    (name, i) => `<sheet name="${escapeCellText(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  )
  return {
    '[Content_Types].xml': typesPart([['sheet.main', 'workbook.xml'], ...parts]),
    '_rels/.rels': relationsPart([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `${opening('workbook')}<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationsPart(parts),
  }
}
