// Kept apart from the barrel, so that a bundle holds decimal.js only when it is used.
export { Decimal } from 'decimal.js'
