import type { DesignerState } from '../../webview/designer/messages.js';

/** The options that name the designer's polynomial. */
export function sourceOf({ polynomial, chebyshev }: DesignerState): { polynomial?: string; chebyshev?: string } {
  return chebyshev === undefined ? { polynomial } : { chebyshev };
}
