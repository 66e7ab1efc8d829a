import { ReceiptText } from '@lucide/vue';
import type { Component } from 'vue';
import type { ViewId } from '#renderer/ui/navigation.ts';
import QuoteView from '#renderer/features/quote/QuoteView.vue';
import ScenarioCommands from '#renderer/features/scenarios/ScenarioCommands.vue';
import ConnectionLost from './ConnectionLost.vue';
import ShortcutList from './ShortcutList.vue';

export interface View {
  id: ViewId;
  label: string;
  icon: Component;
  group: 'Data' | 'Planning';
  /** Its root is a `PageLayout`. It is mounted only while a scenario is open, and afresh for each scenario. */
  component: Component;
}

/** The sidebar, from the top. */
export const VIEWS: View[] = [
  // Data: orders, machines, routing, calendar, settings

  // Planning: plan

  // Planning: quote
  { id: 'quote', label: 'Quote', icon: ReceiptText, group: 'Planning', component: QuoteView },

  // Planning: compare

  // Planning: history
];

/** Dialogs and the like that belong to no view. They are always mounted, with or without a scenario. */
export const OVERLAYS: Component[] = [ScenarioCommands, ShortcutList, ConnectionLost];
