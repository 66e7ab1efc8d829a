import type { Component } from 'vue';

export interface MenuItem {
  label: string;
  icon?: Component;
  /** Keys or a short note, at the right edge. */
  hint?: string;
  disabled?: boolean;
  run(): unknown;
}

/** The top left corner, in the window's pixels. */
export interface MenuPlace {
  x: number;
  y: number;
}
