import type { Book } from '#shared/book/book.ts';
import { applyEdit, type BookEdit } from '#shared/book/edit.ts';

export interface BookPeer {
  save(edit: BookEdit, label: string, baseRevision: number): Promise<unknown>;
  show(book: Book): void;
  onFailure(error: unknown): void;
}

/**
 * Keeps a window's book in step with the service's. An edit shows at once and is saved behind the ones before it.
 * Where one is refused, those made on top of it are dropped too, and the window shows what is really saved.
 */
export class BookSync {
  readonly #peer: BookPeer;
  #saved: { book: Book; revision: number };
  #shown: { book: Book; revision: number };
  #unanswered = 0;
  #lastSave = Promise.resolve(true);

  constructor(book: Book, revision: number, peer: BookPeer) {
    this.#saved = this.#shown = { book, revision };
    this.#peer = peer;
  }

  /** Whether it was saved. */
  edit(edit: BookEdit, label: string): Promise<boolean> {
    const { book, revision } = this.#shown;
    this.#shown = { book: applyEdit(book, edit), revision: revision + 1 };
    this.#peer.show(this.#shown.book);
    this.#unanswered++;
    this.#lastSave = this.#lastSave.then(async (baseIsSaved) => {
      const isSaved = baseIsSaved && (await this.#save(edit, label, revision));
      if (--this.#unanswered === 0) this.#settle(isSaved);
      return isSaved;
    });
    return this.#lastSave;
  }

  /** A change that the service has saved, from this window or any other. */
  receive(edit: BookEdit, revision: number): void {
    if (revision <= this.#saved.revision) return;
    this.#saved = { book: applyEdit(this.#saved.book, edit), revision };
    if (this.#unanswered === 0) this.#showSaved();
  }

  async whenSaved(): Promise<void> {
    await this.#lastSave;
  }

  async #save(edit: BookEdit, label: string, baseRevision: number): Promise<boolean> {
    try {
      await this.#peer.save(edit, label, baseRevision);
      return true;
    } catch (error) {
      this.#peer.onFailure(error);
      return false;
    }
  }

  #settle(allSaved: boolean): void {
    this.#lastSave = Promise.resolve(true);
    // The two books are equal then, and keeping the shown one saves every view a second redraw.
    if (allSaved && this.#saved.revision === this.#shown.revision) this.#saved = this.#shown;
    else this.#showSaved();
  }

  #showSaved(): void {
    this.#shown = this.#saved;
    this.#peer.show(this.#shown.book);
  }
}
