/** Numbers the names that repeat, in any case, an earlier or a reserved one: `Press`, `press (2)`. */
export function uniqueNames(names: string[], reserved: string[], shorten = (name: string, _suffix: string) => name) {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return names.map((name) => {
    for (let count = 1; ; count++) {
      const suffix = count === 1 ? '' : ` (${count})`;
      const candidate = shorten(name, suffix) + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}
