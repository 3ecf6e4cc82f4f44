/** A webview cannot navigate, so links are followed by the host. Those within the page, and downloads, stay here. */
export function handleLinks(navigate: (href: string) => void): void {
  document.addEventListener("click", (event) => {
    const link = event.composedPath().find((target) => target instanceof Element && target.matches("a[*|href]")) as
      Element | undefined;
    if (!link) return;
    // The editor has a listener of its own on the window, which would open the link a second time.
    event.stopPropagation();
    const href = link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? "";
    const name = link.getAttribute("download");
    if (event.defaultPrevented || (name !== null && /^(blob|data):/.test(href))) return;
    event.preventDefault();
    if (href.startsWith("#")) showFragment(href);
    else if (name === null) navigate(href);
    else download(href, name).catch(() => navigate(href));
  });
}

export function showFragment(fragment: string): void {
  const id = fragment.slice(1);
  const target = id ? (document.getElementById(id) ?? document.getElementById(decodeURIComponent(id))) : document.body;
  target?.scrollIntoView();
}

/** Browsers ignore `download` for a file of another origin, which every attachment in a webview is. */
async function download(href: string, name: string): Promise<void> {
  const response = await fetch(href);
  if (!response.ok) throw new Error(response.statusText);
  const url = URL.createObjectURL(await response.blob());
  const file = name || decodeURIComponent(new URL(href).pathname.split("/").pop()!);
  Object.assign(document.createElement("a"), {href: url, download: file}).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
