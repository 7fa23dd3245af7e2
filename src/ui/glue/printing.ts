const LETTER_REGIONS = /-(US|CA|MX|PH|CL|CO|VE)\b/i;

export function usesLetter(): boolean {
  return LETTER_REGIONS.test(navigator.language);
}

/** `print()` blocks, so within the task that asks for it, the page would not yet show what is to be printed. */
export function printSoon(): void {
  setTimeout(() => {
    print();
  });
}
