// `rangebook build` beside Observable Framework's, each as a whole process, on a project with no package imports.
import {execFileSync} from "node:child_process";
import {readdirSync} from "node:fs";
import {join} from "node:path";
import {root} from "../../scripts/setup.mjs";
import {fence, Folder} from "../../test/support/folder.js";
import {median, printTable} from "../report.mjs";

const rounds = 5;
const programs = {
  Rangebook: join(root, "dist/cli.mjs"),
  Framework: join(root, "bench/node_modules/@observablehq/framework/dist/bin/observable.js")
};
const env = {...process.env, OBSERVABLE_TELEMETRY_DISABLE: "true"};

const cases = [
  ["Framework", 50],
  ["Rangebook", 50],
  ["Rangebook", 500]
].map(([name, pages]) => ({name, pages, folder: projectOf(pages), times: []}));
try {
  // The first round fills the caches, and is not counted.
  for (let round = 0; round <= rounds; round++) for (const one of cases) one.times.push(build(one));
} finally {
  for (const {folder} of cases) folder.remove();
}
const [peer, small, large] = cases.map(({times}) => median(times.slice(1)));
printTable([
  {Build: "Framework", Pages: 50, Time: `${peer.toFixed(2)} s`},
  {Build: "Rangebook", Pages: 50, Time: `${small.toFixed(2)} s`, Ratio: `${(peer / small).toFixed(1)}× as fast`},
  {
    Build: "Rangebook",
    Pages: 500,
    Time: `${large.toFixed(2)} s`,
    Ratio: `${(large / small).toFixed(1)}× the time of 50`
  }
]);

function build({name, pages, folder}) {
  folder.remove("dist");
  const start = performance.now();
  execFileSync(process.execPath, [programs[name], "build"], {cwd: folder.root, env, stdio: "pipe"});
  const seconds = (performance.now() - start) / 1000;
  const built = readdirSync(folder.file("dist")).filter((file) => file.endsWith(".html")).length;
  if (built !== pages) throw new Error(`${name} built ${built} pages of ${pages}.`);
  return seconds;
}

/** Each page has ten cells, ten inline expressions, an attachment of its own and a module that all share. */
function projectOf(pages) {
  const files = {
    "observablehq.config.js": 'export default {title: "Reports", globalStylesheets: []};',
    "src/sum.js": "export const sum = (values) => values.reduce((a, b) => a + b, 0);"
  };
  for (let page = 0; page < pages; page++) {
    const sections = Array.from(
      {length: 9},
      (_, i) =>
        `## Part ${i}\n${fence(`const part${i} = sum(values.slice(${i}));`)}\nFrom row ${i} on, the *total* is \${part${i}}.\n`
    );
    const start = fence(`import {sum} from "./sum.js";\nconst values = FileAttachment("data/${page}.json").json();`);
    files[`src/${page ? `page-${page}` : "index"}.md`] =
      `# Report ${page}\n${start}\nIt has \${values.length} rows.\n\n${sections.join("\n")}`;
    files[`src/data/${page}.json`] = JSON.stringify(Array.from({length: 100}, (_, i) => i * page));
  }
  return new Folder(files);
}
