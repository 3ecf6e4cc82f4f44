import {existsSync, readdirSync, readFileSync} from "node:fs";
import {spawnSync} from "node:child_process";

/** Every live process as `{pid, parent, command}`. One that has ended, but that nobody has waited for, is not live. */
export function processes() {
  if (existsSync("/proc/self/stat"))
    return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? fromProc(name) : []));
  const {stdout} = spawnSync("ps", ["-axo", "pid=,ppid=,stat=,command="], {encoding: "utf8"});
  return [...stdout.matchAll(/^\s*(\d+)\s+(\d+)\s+[^Z]\S*\s+(.*)$/gm)].map(([, pid, parent, command]) => ({
    pid: +pid,
    parent: +parent,
    command
  }));
}

export function isRunning(pid) {
  return processes().some((other) => other.pid === pid);
}

export function descendants(pid, all = processes()) {
  return all.filter(({parent}) => parent === pid).flatMap((child) => [child, ...descendants(child.pid, all)]);
}

function fromProc(pid) {
  try {
    const [, state, parent] = /.*\) (\S) (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, "utf8"));
    return state === "Z"
      ? []
      : {pid: +pid, parent: +parent, command: readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")};
  } catch {
    return [];
  }
}
