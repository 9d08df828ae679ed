// The expected payoff of a European call option, in the model of qiskit-finance's tutorial:
// spot 2, volatility 0.4, rate 0.05, 40/365 years, strike 1.896, and a log-normal price
// on 8 points from 1.208607 to 2.813371 (its mean ± 3σ).
//
// Exact amplitude: 0.420586020055
// Expected payoff = probability × 0.917370728096 (the largest payoff) = 0.162276
//
// pellian objective: payoff
OPENQASM 3.0;
include "stdgates.inc";

qubit[3] price;
qubit payoff;

// Load the distribution of the price, from the highest bit down.
ry(1.5108045268930204) price[2];
negctrl @ ry(2.7183238154520004) price[2], price[1];
ctrl @ ry(0.6474222805034293) price[2], price[1];
negctrl @ negctrl @ ry(2.8620948064529976) price[2], price[1], price[0];
negctrl @ ctrl @ ry(1.9192166902957692) price[2], price[1], price[0];
ctrl @ negctrl @ ry(1.191907416262984) price[2], price[1], price[0];
ctrl @ ctrl @ ry(0.8637856172604375) price[2], price[1], price[0];

// For each price above the strike, sin²(θ/2) is its payoff as a share of the largest.
negctrl @ ctrl @ ctrl @ ry(0.03978793649486844) price[2], price[1], price[0], payoff;
ctrl @ negctrl @ negctrl @ ry(1.0478828189635958) price[2], price[1], price[0], payoff;
ctrl @ negctrl @ ctrl @ ry(1.5711920445693188) price[2], price[1], price[0], payoff;
ctrl @ ctrl @ negctrl @ ry(2.094623585222919) price[2], price[1], price[0], payoff;
ctrl @ ctrl @ ctrl @ ry(3.141592653589793) price[2], price[1], price[0], payoff;
