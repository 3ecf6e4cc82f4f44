import {posix} from "node:path";
import type {Page} from "../page/page";
import {encodePath, resolvePath} from "../project/paths";
import type {Project} from "../project/project";
import type {Findings} from "./findings";
import {escapeHtml} from "../project/html";
import {topFrom} from "./urls";
import {htmlPath, pageAt} from "./page-list";
import {configPlace, siteTitle} from "./settings";

interface Entry {
  name: string;
  /** Set for a page of the site. */
  path?: string;
  /** From the top of the site for a page, and otherwise a whole URL. A section may have none. */
  href?: string;
  pager: boolean;
  section?: {entries: Entry[]; collapsible: boolean; open: boolean};
}

const home = "/index.md";
const collator = new Intl.Collator("en", {numeric: true});

/** The way from page to page: the sidebar, and the links to the previous and the next. */
export class Navigation {
  private readonly home?: Entry;
  private readonly entries: Entry[];
  private readonly order: Entry[];
  /** A sidebar is on every page, so each link is made once for each depth. */
  private readonly links = new Map<Entry, Record<string, string>>();

  constructor(
    private readonly project: Project,
    private readonly pages: Map<string, Page>,
    private readonly findings: Findings
  ) {
    if (pages.has(home)) this.home = this.pageEntry(home, siteTitle(project) ?? pages.get(home)!.title ?? "Home");
    const listed = project.config.pages;
    this.entries =
      listed == null
        ? [...pages.keys()]
            .filter((path) => path !== home)
            .sort(byName)
            .map((path) => this.pageEntry(path))
        : this.entriesOf(listed, true);
    const flatten = (entry: Entry): Entry[] => [entry, ...(entry.section?.entries.flatMap(flatten) ?? [])];
    const all = [...(this.home ? [this.home] : []), ...this.entries.flatMap(flatten)];
    this.order = [
      ...new Map(all.filter(({path, pager}) => path && pager).map((entry) => [entry.path, entry])).values()
    ];
  }

  get isEmpty(): boolean {
    return this.entries.every(({path}) => path !== undefined) && this.pages.size < 2;
  }

  sidebar(path: string): string {
    const title = this.home ? this.link(this.home, path) : escapeHtml(siteTitle(this.project) ?? "");
    return `${title && `<div class="rangebook-title">${title}</div>`}${this.list(this.entries, path, topFrom(path))}`;
  }

  pager(path: string): string {
    const index = this.order.findIndex((entry) => entry.path === path);
    if (index < 0) return "";
    const link = (entry: Entry | undefined, relation: string, label: string): string =>
      entry
        ? `<a rel="${relation}" href="${escapeHtml(topFrom(path) + entry.href)}"><small>${label}</small> ${escapeHtml(entry.name)}</a>`
        : "";
    return link(this.order[index - 1], "prev", "Previous") + link(this.order[index + 1], "next", "Next");
  }

  private list(entries: Entry[], path: string, top: string): string {
    const holds = (entry: Entry): boolean => entry.path === path || (entry.section?.entries.some(holds) ?? false);
    const items = entries.map((entry) => {
      const {section} = entry;
      const link = this.link(entry, path, top);
      if (!section) return `<li>${link}</li>`;
      const inner = this.list(section.entries, path, top);
      return section.collapsible
        ? `<li><details${section.open || holds(entry) ? " open" : ""}><summary>${link}</summary>${inner}</details></li>`
        : `<li><div class="rangebook-section">${link}</div>${inner}</li>`;
    });
    return `<ol>${items.join("")}</ol>`;
  }

  private link(entry: Entry, path: string, top = topFrom(path)): string {
    const make = (attributes: string): string =>
      entry.href === undefined
        ? escapeHtml(entry.name)
        : `<a href="${escapeHtml((entry.path ? top : "") + entry.href)}"${attributes}>${escapeHtml(entry.name)}</a>`;
    if (entry.path === path) return make(' aria-current="page"');
    if (!this.links.has(entry)) this.links.set(entry, {});
    return (this.links.get(entry)![top] ??= make(""));
  }

  private entriesOf(list: unknown, pager: boolean): Entry[] {
    const place = configPlace(this.project);
    const malformed = (value: unknown): Entry[] => {
      this.findings.error(
        place,
        `pages lists {name, path} for a page and {name, pages} for a section, but has ${JSON.stringify(value)}.`
      );
      return [];
    };
    if (!Array.isArray(list)) return malformed(list);
    return list.flatMap((item): Entry[] => {
      const {name, path: written, pages, open, collapsible = open !== undefined, pager: own = pager} = Object(item);
      if (typeof (written ?? (pages && "")) !== "string") return malformed(item);
      let entry: Entry = {name: String(name ?? written ?? ""), pager: Boolean(own)};
      if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(written ?? "")) entry.href = written;
      else if (written !== undefined) {
        const [, reference, suffix] = /^([^?#]*)(.*)$/s.exec(written)!;
        const whole = pageAt(this.pages, resolvePath(home, written));
        const path = whole ?? pageAt(this.pages, resolvePath(home, reference));
        if (path) entry = {...this.pageEntry(path, name, whole ? "" : suffix), pager: entry.pager};
        else this.findings.warn(place, `pages lists ${written}, which is a draft or no page. It is left out.`);
        if (!path && !pages) return [];
      }
      if (pages) entry.section = {entries: this.entriesOf(pages, entry.pager), collapsible, open: open ?? !collapsible};
      return [entry];
    });
  }

  private pageEntry(path: string, name?: unknown, suffix = ""): Entry {
    const title = String(name ?? this.pages.get(path)!.title ?? posix.basename(path, ".md"));
    return {name: title, path, href: encodePath(htmlPath(path)) + suffix, pager: true};
  }
}

/** A folder's index comes before the rest of it, and `week-2` before `week-10`. */
function byName(a: string, b: string): number {
  const key = (path: string): string => path.replace(/(\/index)?\.md$/, "");
  return collator.compare(key(a), key(b));
}
