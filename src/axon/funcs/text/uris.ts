import { Uri } from '../../../sys/text/uri.js'
import type { FuncDef } from '../../runtime/func-def.js'
import * as t from '../arg-types.js'
import { def } from '../define.js'

export const uriFuncs = (): FuncDef[] => [
  def('uriScheme(uri)', "A Uri's scheme, or null.", [t.uri], (uri) => uri.scheme),
  def('uriHost(uri)', "A Uri's host, or null.", [t.uri], (uri) => uri.host),
  def('uriPort(uri)', "A Uri's port, or null.", [t.uri], (uri) => uri.port),
  def('uriPath(uri)', "The names in a Uri's path, as a list.", [t.uri], (uri) => uri.path),
  def('uriPathStr(uri)', "A Uri's path, as a string.", [t.uri], (uri) => uri.pathStr),
  def('uriName(uri)', "The last name in a Uri's path.", [t.uri], (uri) => uri.name),
  def('uriBasename(uri)', "The last name in a Uri's path, without its extension.", [t.uri], (uri) => uri.basename),
  def('uriExt(uri)', "The extension of the last name in a Uri's path, or null.", [t.uri], (uri) => uri.ext),
  def('uriQueryStr(uri)', 'What follows the ? in a Uri, or null.', [t.uri], (uri) => uri.queryStr),
  def('uriFrag(uri)', 'What follows the # in a Uri, or null.', [t.uri], (uri) => uri.frag),
  def('uriIsDir(uri)', "Whether a Uri's path ends in a slash.", [t.uri], (uri) => uri.isDir),
  def('uriPlusSlash(uri)', 'A Uri whose path ends in a slash.', [t.uri], (uri) => uri.plusSlash()),
  def('uriEncode(uri)', 'A Uri as percent-encoded text.', [t.uri], (uri) => uri.encode()),
  def(
    'uriDecode(text, checked: true)',
    'The Uri of percent-encoded text; unchecked, null for bad text.',
    [t.str, t.bool],
    (text, checked) => Uri.decode(text, checked),
  ),
]
