/**
 * Whether TypeScript ran out of stack: on code nested thousands deep, or on a chain of hundreds of cells that each need
 * the next. Such a page runs all the same, so it gets no help with types and no complaint.
 */
export function isTooDeep(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
