/** Every time zone, for a list box. The present one may be an old name that the platform no longer lists. */
export function timeZoneOptions(present = 'UTC'): { value: string; label: string }[] {
  return [...new Set([present, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
    .sort()
    .map((value) => ({ value, label: value.replaceAll('_', ' ') }));
}
