import { listNames } from './collections.ts';

/** A fault in what the user gave us. Its message names the place and the remedy, and is shown as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** No plan was found that keeps every required and pinned order. */
export class NoPlanError extends Error {
  override readonly name = 'NoPlanError';
  /** Ids of the orders in conflict. */
  readonly orders: string[];
  /** True where no such plan exists; false where the search only found none. */
  readonly proven: boolean;

  constructor(orders: string[], proven: boolean) {
    const named = listNames(orders, 20);
    super(
      proven
        ? `It is proven that no plan can keep all of these required or pinned orders: ${named}. ` +
            'Free one of them, or allow a later deadline or finish.'
        : `No plan was found that keeps all of these required or pinned orders: ${named}. ` +
            'It is not proven that none exists: plan for longer, free one of them, or allow a later deadline or finish.',
    );
    this.orders = orders;
    this.proven = proven;
  }
}
