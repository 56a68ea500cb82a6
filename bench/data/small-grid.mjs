/** The answer of the loopback server to each small request. */
export const smallGrid = 'ver:"3.0"\nid,dis,curVal\n@a,"Zone Temp",71.5°F\n'
