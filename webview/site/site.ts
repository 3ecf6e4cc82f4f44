// Runs a published page, of a site or in a file of its own.
import {moduleKey, programId, type SiteProgram} from "../../src/protocol/site";
import {fetchOk} from "../runtime/imports";
import {RunningPage} from "../runtime/page";

const program: SiteProgram = JSON.parse(document.getElementById(programId)!.textContent);
const locate = (href: string): string => import.meta.resolve(program.base + href);
for (const file of Object.values(program.files)) file.href = locate(file.href);

new RunningPage(document.getElementById("observablehq-main")!, {
  async module(specifier, raw) {
    const key = moduleKey(specifier, raw);
    if (!Object.hasOwn(program.modules, key))
      throw new Error(`${specifier} was not published with this page. Import it in a cell, and build again.`);
    const {href, styles} = program.modules[key];
    return {href: locate(href), styles: styles.map(locate), files: {}};
  },
  async snapshot(path) {
    if (!program.snapshots.includes(path)) return undefined;
    return new Uint8Array(await (await fetchOk(program.files[path].href, path.slice(1))).arrayBuffer());
  }
}).update(program);
