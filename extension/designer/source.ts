import { InputError } from '../../core/support/errors.js';
import type { DesignerState } from '../../webview/designer/messages.js';

/** The options that name the designer's polynomial. */
export function sourceOf({ polynomial, chebyshev }: DesignerState): { polynomial?: string; chebyshev?: string } {
  if (/^[^#]*\.pell\b/i.test(polynomial))
    throw new InputError('This field takes a formula, not a file.', 'Open the .pell file, and use its Design lens.');
  return chebyshev === undefined ? { polynomial } : { chebyshev };
}
