export class MeterErr extends RangeError {
  name = 'MeterErr'

  constructor(meter, options) {
    super(`No reading from ${meter}`, options)
    this.meter = meter
  }
}
