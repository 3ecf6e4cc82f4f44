import {importModule, resolveModule} from "./imports";
import {withPlace} from "./stack";

/** What transpiled code knows as `__cell`. */
export interface CellContext {
  display<T>(value: T): T;
  useReact(): Promise<unknown>;
  import(specifier: string, line: number, names?: string[]): Promise<unknown>;
  resolve(specifier: string, line: number): Promise<string>;
  /** A page may declare a `Promise` of its own. */
  all(promises: Promise<unknown>[]): Promise<unknown[]>;
  meta: {url: string; resolve(specifier: string): string};
  template(strings: string[]): TemplateStringsArray;
}

export function cellContext(id: string, own: Pick<CellContext, "display" | "useReact">): CellContext {
  const onLine = (line: number) => (error: unknown) => Promise.reject(withPlace(error, {id, line}));
  return {
    ...own,
    import: (specifier, line, names) => importModule(specifier, names).catch(onLine(line)),
    resolve: (specifier, line) => resolveModule(specifier).catch(onLine(line)),
    all: (promises) => Promise.all(promises),
    meta: {url: location.href, resolve: resolveUrl},
    template: (strings) => Object.assign(strings, {raw: strings})
  };
}

function resolveUrl(specifier: string): string {
  if (/^https?:/.test(specifier)) return specifier;
  throw new TypeError('import.meta.resolve takes one static string, as in import.meta.resolve("npm:d3").');
}
