export const isDigit = (char: number): boolean => char >= 48 && char <= 57
export const isUpper = (char: number): boolean => char >= 65 && char <= 90
export const isLower = (char: number): boolean => char >= 97 && char <= 122
export const isAlpha = (char: number): boolean => isLower(char) || isUpper(char)

/** A letter, a digit or `_`. */
export const isNameChar = (char: number): boolean => isLower(char) || isDigit(char) || isUpper(char) || char === 95
