import type {RecordBatch, RecordBatchReader, Table} from "apache-arrow";
import {librarySpecifiers} from "../../src/protocol/libraries";
import {fetchOk, importModule, resolveModule} from "../runtime/imports";

// DuckDB-Wasm is fetched on first use and is no dependency of ours, so these are the parts of its API that we call.
export interface Engine {
  instantiate(wasm: string): Promise<void>;
  open(config: object): Promise<void>;
  connect(): Promise<Connection>;
  registerFileBuffer(name: string, bytes: Uint8Array): Promise<void>;
  dropFile(name: string): Promise<void>;
  terminate(): Promise<void>;
}

export interface Connection {
  query(text: string): Promise<Table>;
  send(text: string): Promise<Batches>;
  prepare(
    text: string
  ): Promise<{query(...params: unknown[]): Promise<Table>; send(...params: unknown[]): Promise<Batches>}>;
  insertArrowFromIPCStream(bytes: Uint8Array, options: {name: string}): Promise<void>;
  close(): Promise<void>;
}

export type Batches = Pick<RecordBatchReader, "schema"> & AsyncIterable<RecordBatch>;

interface Library {
  AsyncDuckDB: new (logger: unknown, worker: Worker) => Engine;
  VoidLogger: new () => unknown;
}

const noExtensions = "SET autoinstall_known_extensions = false; SET autoload_known_extensions = false";
/** These otherwise belong to the extension for time zones. */
const today = 'CREATE MACRO today() AS now()::TIMESTAMP::DATE; CREATE MACRO "current_date"() AS today()';

const blobs = new Map<string, Promise<string>>();

/** A new, empty database in a worker of its own. */
export async function startEngine(config: {query?: object; path?: string} = {}): Promise<Engine> {
  const [library, wasm, worker] = librarySpecifiers.DuckDBClient;
  const [{AsyncDuckDB, VoidLogger}, wasmUrl, workerUrl] = await Promise.all([
    importModule<Library>(library),
    blobUrl(wasm, "application/wasm"),
    blobUrl(worker, "text/javascript")
  ]);
  const engine = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
  await engine.instantiate(wasmUrl);
  // `ResultCast` makes these casts.
  const query = {...config.query, castTimestampToDate: false, castBigIntToDouble: false, castDecimalToDouble: false};
  await engine.open({...config, query});
  // A database that is opened from a file is not ours to add to.
  await connected(engine, (connection) => connection.query(config.path ? noExtensions : `${noExtensions}; ${today}`));
  return engine;
}

export async function connected<T>(engine: Engine, work: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = await engine.connect();
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** In a webview a worker cannot start from the extension's files, nor fetch them, but blobs work everywhere. */
function blobUrl(specifier: string, type: string): Promise<string> {
  if (!blobs.has(specifier)) {
    const url = resolveModule(specifier)
      .then((href) => fetchOk(href, specifier))
      .then(async (response) => urlOf(new Blob([await response.arrayBuffer()], {type})));
    blobs.set(specifier, url);
    url.catch(() => blobs.delete(specifier));
  }
  return blobs.get(specifier)!;
}

/** In a page opened from disk, a worker has another origin than the page, and cannot fetch its blobs. */
async function urlOf(blob: Blob): Promise<string> {
  if (location.protocol !== "file:" || blob.type !== "application/wasm") return URL.createObjectURL(blob);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
