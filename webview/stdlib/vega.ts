import {librarySpecifiers} from "../../src/protocol/libraries";
import {importModule, type Namespace} from "../runtime/imports";

/** The Vega-Lite API, ready to render. */
export async function loadVegaLite(): Promise<unknown> {
  const [api, vega, vegaLite, tooltip] = await Promise.all(librarySpecifiers.vl.map((name) => importModule(name)));
  const Handler = tooltip.Handler as new () => {call: unknown};
  const init = (view: {tooltip(handler: unknown): void}): void => view.tooltip(new Handler().call);
  (api.register as (...modules: unknown[]) => void)(vega, vegaLite, {init});
  return api;
}

interface Vgplot extends Namespace {
  Coordinator: new () => {databaseConnector(connector: unknown): void};
  wasmConnector(options: object): unknown;
  createAPIContext(options: object): unknown;
}

/** Mosaic's vgplot, on the database that holds the page's tables. */
export async function loadVgplot(): Promise<unknown> {
  const [vgplot, client] = await Promise.all([
    importModule<Vgplot>(librarySpecifiers.vg[0]),
    import("./sql").then(({getDefaultClient}) => getDefaultClient())
  ]);
  const coordinator = new vgplot.Coordinator();
  coordinator.databaseConnector(vgplot.wasmConnector({duckdb: client._db}));
  return vgplot.createAPIContext({coordinator});
}
