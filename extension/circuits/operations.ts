export const circuitOperations = {};
