import {dirname, resolve} from "node:path";
import {createMarkdown, type MarkdownIt} from "../page/markdown";
import {type Activity, unseen} from "./activity";
import {Attachments} from "./attachments";
import {type Config, loadConfig, type LoadedConfig} from "./config";
import {findConfigFile} from "./config-file";
import {web} from "./installation";
import {Linker} from "./linker";
import {interpretersOf} from "./loaders/interpreters";
import {LocalModules} from "./local-modules";
import {Packages} from "./packages/packages";
import {storeOf} from "./paths";
import {locateProject, type ProjectLocation} from "./root";
import {prepareStore} from "./store";

/** A source root, with its configuration and the ways to reach what is in it. */
export class Project implements ProjectLocation {
  readonly root: string;
  readonly folder: string;
  readonly configFile?: string;
  readonly config: Config;
  /** Set when the configuration has `markdownIt`. */
  readonly markdown?: MarkdownIt;
  readonly attachments: Attachments;
  readonly modules: LocalModules;
  readonly packages: Packages;
  readonly linker: Linker;

  constructor(
    location: ProjectLocation,
    readonly loadedConfig?: LoadedConfig,
    readonly activity: Activity = unseen
  ) {
    const {root, folder, configFile} = location;
    this.root = root;
    this.folder = folder;
    this.configFile = configFile;
    this.config = loadedConfig?.config ?? {};
    this.markdown = this.config.markdownIt && createMarkdown(this.config.markdownIt);
    this.attachments = new Attachments(location, interpretersOf(this.config));
    this.modules = new LocalModules(root);
    this.packages = new Packages({
      store: storeOf(root),
      shipped: web,
      folder,
      activity,
      prepare: () => prepareStore(root)
    });
    this.linker = new Linker(root, this.attachments, this.modules, this.packages);
  }

  /** The files whose change makes this another project. */
  get configFiles(): string[] {
    return this.loadedConfig?.files ?? (this.configFile ? [this.configFile] : []);
  }
}

/** The project of a page. This runs its configuration, so call it only when the project is trusted. */
export async function openProject(pageFile: string, workspaceFolder?: string, activity?: Activity): Promise<Project> {
  const location = await locateProject(pageFile, workspaceFolder, async (file) => (await loadConfig(file)).config.root);
  return new Project(location, location.configFile ? await loadConfig(location.configFile) : undefined, activity);
}

/** The project that a folder named on the command line stands for: that of a configuration in it, or one whose source root it is. */
export async function openFolder(folder: string, activity?: Activity): Promise<Project> {
  folder = resolve(folder);
  const configFile = await findConfigFile(folder);
  const loaded = configFile ? await loadConfig(configFile) : undefined;
  if (configFile && loaded) {
    const location = {
      root: resolve(dirname(configFile), loaded.config.root ?? "src"),
      folder: dirname(configFile),
      configFile
    };
    if (folder === location.root || folder === location.folder) return new Project(location, loaded, activity);
  }
  return new Project({root: folder, folder}, undefined, activity);
}
