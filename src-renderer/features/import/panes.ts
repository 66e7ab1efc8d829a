/** What the middle of the import dialog shows: a sheet, perhaps turned to one of its cells, or one of two pages. */
export type Pane = { sheet: string; row?: number; column?: number } | 'changes' | 'options';
