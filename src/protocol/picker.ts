/** What the picker chooses: the arguments of one `sheet` call. */
export interface Choice {
  sheet: string;
  range?: string;
  headers: boolean;
  typed?: "auto";
  locale?: string;
}
