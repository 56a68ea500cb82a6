export const pause = (millis) => new Promise((resume) => setTimeout(resume, millis))

export const untilGone = ({ signal }) => new Promise((resume) => signal.addEventListener('abort', resume))

/** Lets any page call. True for a preflight, which needs no more. */
export function allowCors(req, res, exposed) {
  res.headers
    .set('access-control-allow-origin', req.headers.get('origin') ?? '*')
    .set('access-control-allow-credentials', 'true')
    .set('access-control-allow-methods', 'GET, POST, PUT, PATCH, DELETE')
    .set('access-control-allow-headers', req.headers.get('access-control-request-headers') ?? '')
    .set('access-control-expose-headers', exposed)
  return req.method === 'OPTIONS'
}
