export const {Inspector, Runtime, RuntimeError} = __rangebook.runtime;
