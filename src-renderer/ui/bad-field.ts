/**
 * Takes the planner to the first field within `root` that holds bad text, and says whether there is one. Such a field
 * still has its last good value, which is not what they mean.
 */
export function focusBadField(root: Element | null | undefined): boolean {
  const field = root?.querySelector<HTMLElement>('[aria-invalid=true]');
  field?.focus();
  return Boolean(field);
}
