import type {PageRequests, PageUpdate} from "./page";
import type {Choice} from "./picker";

export interface PreviewSettings {
  notices: boolean;
  /** How long loops may keep the page busy. 0 is no limit. */
  loopSeconds: number;
}

/** From the host to the preview. */
export type HostMessage =
  | {type: "page"; page: PageUpdate; settings: PreviewSettings}
  | {type: "answer"; id: number; result?: unknown; error?: string}
  /** What the host is working on; no text when it is done. */
  | {type: "progress"; text?: string}
  | {type: "scroll"; line: number}
  | {type: "openPicker"; session: number; fileName: string; choice: Choice; copyOnly?: string; message?: string}
  | {type: "pickerMessage"; text: string}
  | {type: "refreshPicker"}
  | {type: "closePicker"};

/** From the preview to the host. Page code runs in the same document and can forge any of them. */
export type PreviewMessage =
  | {type: "ready"}
  | {type: "request"; id: number; name: keyof PageRequests; args: unknown}
  | {type: "query"; id: number; name: string; args: unknown}
  | {type: "scrolled"; line: number}
  | {type: "reveal"; line: number}
  | {type: "navigate"; href: string}
  /** `line` tells which call is meant, in a cell that has several. */
  | {type: "pick"; line: number}
  | {type: "choose" | "apply" | "export"; session: number; choice: Choice}
  | {type: "cancel"; session: number};
