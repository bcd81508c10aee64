// Small choices that outlast the page. Where storage is blocked they hold for the page alone.

const inMemory = new Map<string, string>();

export function preference(name: string): string | undefined {
  try {
    return inMemory.get(name) ?? localStorage.getItem(`fabgraph.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function setPreference(name: string, value: string): void {
  inMemory.set(name, value);
  try {
    localStorage.setItem(`fabgraph.${name}`, value);
  } catch {
    // The autosave reports blocked storage; a theme is not worth a second message.
  }
}

function isDark(): boolean {
  return (
    (preference('theme') ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light')) ===
    'dark'
  );
}

/** Until the user has chosen, the page follows the system. */
export function applyTheme(): void {
  document.documentElement.style.colorScheme = preference('theme') ?? '';
}

export function toggleTheme(): void {
  setPreference('theme', isDark() ? 'light' : 'dark');
  applyTheme();
}
