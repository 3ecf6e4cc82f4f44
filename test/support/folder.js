import {mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {dirname, join} from "node:path";

/** A temporary folder of files, given as an object from relative path to content. */
export class Folder {
  constructor(files = {}, prefix = "rangebook-") {
    this.root = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
    this.add(files);
  }

  file(path) {
    return join(this.root, path);
  }

  add(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.file(path)), {recursive: true});
      writeFileSync(this.file(path), content);
    }
  }

  /** As Excel saves: a new file is written, the old one moved away, and the new one takes its name. */
  replace(path, content) {
    const file = this.file(path);
    writeFileSync(`${file}.new`, content);
    renameSync(file, `${file}.old`);
    renameSync(`${file}.new`, file);
    rmSync(`${file}.old`);
  }

  read(path) {
    return readFileSync(this.file(path), "utf8");
  }

  bytes(path) {
    return readFileSync(this.file(path));
  }

  remove(path = "") {
    rmSync(this.file(path), {recursive: true, force: true, maxRetries: 3});
  }
}

/** A fenced block. */
export function fence(code, info = "js") {
  return `\n\`\`\`${info}\n${code}\n\`\`\`\n`;
}
