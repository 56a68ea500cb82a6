import * as api from './api.js'
import { showJob } from './job.js'

showJob(api, () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }))
