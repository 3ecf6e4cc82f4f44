/** The URL that leads from the page at `path` to the top of the site. */
export function topFrom(path: string): string {
  return "../".repeat(path.split("/").length - 2) || "./";
}
