/** How slow work makes itself known: a notification in the editor, a line on the command line. */
export interface Activity {
  /** Runs `work` under a title. The signal fires if the user cancels it. */
  track<T>(title: string, work: (signal: AbortSignal, report: (fraction: number) => void) => Promise<T>): Promise<T>;
  /** Takes what data loaders write to their standard error. */
  log(text: string): void;
}

export const unseen: Activity = {
  track: (_title, work) => work(new AbortController().signal, () => {}),
  log() {}
};
