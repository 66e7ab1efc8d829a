import type { Shop } from '../shop/shop.ts';
import { Meter } from './budget.ts';
import { Campaign, type Rounds } from './campaign.ts';
import { Hand } from './hand.ts';

/** A campaign on counted work, and a function that runs its rounds at once in the calling thread. */
export function campaignInThread(shop: Shop, single: boolean, effort: number, seed: number) {
  const campaign = new Campaign(shop, single, 1, { seconds: effort, counted: true });
  const hand = new Hand(shop, single, new Meter(), seed, 0);
  const run = (rounds: Rounds) => {
    for (let next = rounds.next(); !next.done;) next = rounds.next(next.value.map((task) => hand.perform(task)));
  };
  return { campaign, hand, run };
}
