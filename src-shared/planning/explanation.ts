import type { Figures, Sequences } from './plan.ts';

/** What the planner has decided and a problem does not show. */
export interface Decisions {
  /** In a problem these look like orders that no machine can make. */
  forbidden?: readonly string[];
  released?: { schedule: readonly { order: string; machine: string; end: number }[]; moveThreshold: number };
}

export type RejectionCause =
  | 'no-machine'
  | 'forbidden'
  | 'loses-money'
  | 'deadline'
  /** It cannot end within the plan's makespan. */
  | 'finish'
  | 'machines-full'
  /** It would pay, but by too little for the released orders that would have to move. */
  | 'released'
  /** A plan that includes it earns as much or more at today's price. */
  | 'overlooked';

export interface RejectedOrder {
  order: string;
  cause: RejectionCause;
  /** A sentence for people. It holds no money or time, so it suits every locale. */
  reason: string;
  /** Above this revenue a known plan includes the order and earns more within the same makespan. Null: none known. */
  breakEvenRevenue: number | null;
}

export interface LateOrder {
  order: string;
  machine: string;
  /** Time units after the due date. */
  late: number;
  lateCost: number;
  /** A sentence that says what it waits for. */
  reason: string;
}

export interface Explanation {
  /** In the problem's order. */
  rejected: RejectedOrder[];
  /** Dearest first. */
  late: LateOrder[];
}

/** An accepted order that ends further past its due date than it did. */
export interface Delay {
  order: string;
  /** Time units added to its lateness. */
  later: number;
  addedCost: number;
}

/** Who pays for making room. */
export interface Sacrifice {
  dropped: string[];
  delayed: Delay[];
}

/** The best known plan that includes a rejected order. */
export interface Offer extends Figures, Sacrifice {
  sequences: Sequences;
  /** Where and when the order would be made. */
  machine: string;
  end: number;
  /** Orders that change machine, and rejected ones that come in with it. */
  moved: string[];
  added: string[];
}
