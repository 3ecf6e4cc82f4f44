import {mkdir} from "node:fs/promises";
import {Readable} from "node:stream";
import {pipeline} from "node:stream/promises";
import NpmConfig from "@npmcli/config";
import npmDefinitions from "@npmcli/config/lib/definitions";
import pickManifest from "npm-pick-manifest";
import npmFetch from "npm-registry-fetch";
import semver from "semver";
import ssri from "ssri";
import {extract} from "tar";
import {dist} from "../installation";
import {displayName} from "./specifier";

/** JSR's npm-compatible registry, which the build takes from JSR's own client. */
declare const JSR_REGISTRY: string | undefined;

interface Release {
  version: string;
  dist: {tarball: string; integrity?: string; shasum?: string};
}

/** The registries that the user's npm configuration names, reached with its tokens, proxy and certificates. */
export class Registry {
  private readonly packuments = new Map<string, Promise<unknown>>();

  private constructor(private readonly options: npmFetch.Options) {}

  static async open(folder: string): Promise<Registry> {
    // npm's loader writes to the environment that it is given.
    const config = new NpmConfig({...npmDefinitions, npmPath: dist, argv: [], env: {...process.env}, cwd: folder});
    await config.load();
    const jsr = typeof JSR_REGISTRY === "string" ? {"@jsr:registry": JSR_REGISTRY} : {};
    // Someone is waiting at the preview, so a failure is told at once, where npm would retry for a minute.
    return new Registry({
      ...jsr,
      ...config.flat,
      cache: undefined,
      retry: {retries: 1, minTimeout: 200, maxTimeout: 200},
      userAgent: "rangebook"
    });
  }

  async pick(name: string, range: string, signal: AbortSignal): Promise<Release> {
    if (!this.packuments.has(name)) {
      const headers = {accept: "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8"};
      this.packuments.set(
        name,
        untilWhole(() => npmFetch.json(`/${name.replace("/", "%2f")}`, {...this.options, spec: name, headers, signal}))
      );
    }
    const packument = await this.packuments.get(name)!.catch((error) => {
      this.packuments.delete(name);
      throw this.failure(name, error, signal);
    });
    try {
      const release = pickManifest(packument, range) as Release;
      // The version becomes part of a folder's name.
      if (semver.valid(release.version) && /^[\w.+-]+$/.test(release.version)) return release;
    } catch {
      // Told below.
    }
    const latest = (packument as {"dist-tags"?: {latest?: string}})["dist-tags"]?.latest;
    throw new Error(
      `Version not found: ${displayName(name)} has no version ${range}.${latest ? ` The latest is ${latest}.` : ""}`
    );
  }

  /** Unpacks a release into `folder`, after checking it against the registry's checksum. Its scripts are never run. */
  async download(
    name: string,
    version: string,
    folder: string,
    signal: AbortSignal,
    report: (fraction: number) => void
  ): Promise<void> {
    const {tarball, integrity, shasum} = (await this.pick(name, version, signal)).dist;
    const checksum = integrity ?? (shasum && ssri.fromHex(shasum, "sha1").toString());
    const bytes = await untilWhole(async () => {
      const {body, headers} = await npmFetch(this.mirrored(name, tarball), {...this.options, spec: name, signal});
      const total = Number(headers.get("content-length")) || Infinity;
      const chunks: Buffer[] = [];
      let [received, told] = [0, 0];
      for await (const chunk of body) {
        chunks.push(chunk as Buffer);
        received += chunk.length;
        if (received / total > told + 0.02) report((told = received / total));
      }
      return Buffer.concat(chunks);
    }).catch((error) => {
      throw this.failure(name, error, signal);
    });
    if (!checksum || !ssri.checkData(bytes, checksum)) {
      throw new Error(
        `Integrity check failed: ${displayName(name)}@${version} ${checksum ? "does not match its" : "has no"} checksum in the registry, so it was not used.`
      );
    }
    await mkdir(folder);
    // Source maps are most of a large package, and no page loads them.
    const filter = (path: string, entry: object): boolean =>
      /File$/.test((entry as {type: string}).type) && !/^[^/]*\/_esm\/|\.[mc]?[jt]s\.map$/.test(path);
    await pipeline(
      Readable.from(chunksOf(bytes)),
      extract({cwd: folder, strip: 1, filter, preserveOwner: false, noMtime: true})
    );
  }

  /** A mirror may list the public registry's tarballs. As npm does, ask the mirror for them. */
  private mirrored(name: string, tarball: string): string {
    const url = new URL(tarball);
    const isPublic = url.host === new URL(npmDefinitions.defaults.registry).host;
    return isPublic && this.options.replaceRegistryHost !== "never"
      ? this.registryOf(name).replace(/\/$/, "") + url.pathname
      : tarball;
  }

  private registryOf(name: string): string {
    return npmFetch.pickRegistry(name, this.options);
  }

  /** The cause's own message is left out, since it can hold a URL with a password or token. */
  private failure(name: string, error: unknown, signal: AbortSignal): Error {
    const {code = "no answer", statusCode} = error as {code?: string; statusCode?: number};
    const registry = `the registry at ${URL.parse(this.registryOf(name))?.host ?? "the address in your npm configuration"}`;
    if (signal.aborted) return new Error(`The download of ${displayName(name)} was cancelled.`);
    if (statusCode === 404) return new Error(`Package not found: ${registry} has no ${displayName(name)}.`);
    if (statusCode === 401 || statusCode === 403)
      return new Error(
        `Access denied: ${registry} refused ${displayName(name)} (${statusCode}). Check the token in your .npmrc.`
      );
    return new Error(
      `Registry unreachable: cannot get ${displayName(name)} from ${registry} (${code}). Check your connection, and the registry, proxy and certificates in your .npmrc.`
    );
  }
}

/** npm's client asks again only for an answer that has not begun, and not for one that breaks off. */
async function untilWhole<T>(read: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await read();
    } catch (error) {
      if (tries === 4 || (error as NodeJS.ErrnoException).code !== "ECONNRESET") throw error;
    }
  }
}

/** Small pieces, so that unpacking leaves the thread free between them. */
async function* chunksOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let i = 0; i < bytes.length; i += 65_536) {
    await new Promise(setImmediate);
    yield bytes.subarray(i, i + 65_536);
  }
}
