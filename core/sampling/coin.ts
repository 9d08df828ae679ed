/** A polynomial P as something to toss: heads has probability |P(a)|². */
export interface Coin {
  readonly kind: 'chebyshev';
  readonly degree: number;
}

export function chebyshevCoin(degree: number): Coin {
  return { kind: 'chebyshev', degree };
}

export function headsProbability(coin: Coin, amplitude: number): number {
  // Fact 10: each form keeps its angle small, and so exact, at its own end of [0, 1].
  if (amplitude > Math.SQRT1_2) return Math.cos(coin.degree * Math.acos(amplitude)) ** 2;
  const angle = coin.degree * Math.asin(amplitude);
  return (coin.degree % 2 === 1 ? Math.sin(angle) : Math.cos(angle)) ** 2;
}

export interface Toss {
  readonly polynomial: Coin;
  readonly shots: number;
}
