import * as api from './api.js'
import { mainJob } from './job.js'

const [url, database] = process.argv.slice(2)
console.log(JSON.stringify(await mainJob(api, { url, database, worker: new URL('worker.js', import.meta.url) })))
