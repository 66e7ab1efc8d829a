import { onScopeDispose, shallowRef } from 'vue';
import type { Place } from '#shared/planning/move.ts';
import { followDrag, type Point } from '#renderer/ui/drag.ts';
import { useMoves } from './move-store.ts';

/** Where an order dropped at this point would go: a place, null for rejected, or undefined outside the zone. */
type DropZone = (point: Point, order: string) => Place | null | undefined;

const zones = new Set<DropZone>();

/** Where the pointer is while it drags an order. */
export const dragPoint = shallowRef<Point>();

export function useDropZone(zone: DropZone): void {
  zones.add(zone);
  onScopeDispose(() => zones.delete(zone));
}

/** Selects the order, and moves it if the press turns into a drag. Outside every zone it returns to its place. */
export function dragOrder(order: string, press: PointerEvent): void {
  const moves = useMoves();
  moves.cancel();
  moves.selected = order;
  followDrag(press, {
    move(point) {
      if (!dragPoint.value) moves.pickUp(order, 'pointer');
      dragPoint.value = point;
      const to = [...zones].map((zone) => zone(point, order)).find((place) => place !== undefined);
      if (moves.move) moves.moveTo(to === undefined ? moves.move.from : to);
    },
    end(isCancelled) {
      dragPoint.value = undefined;
      if (isCancelled) moves.cancel();
      else void moves.drop();
    },
  });
}
