# Rexp3 beside two of the paper's schemes, without drift. Its regret should grow about as T^(2/3).
seed: 7
horizon: [2_000, 8_000, 32_000, 128_000]
repetitions: 100
environment: {kind: sinusoid, setting: 1, budget: 3}
noise: {kind: bernoulli}
drift: none
policies:
  rexp3: {kind: custom, use: "rexp3.py:rexp3", restart_every: {formula: besbes}}
  ucb1: {kind: ucb1, restart_every: {formula: besbes}}
  epsilon_greedy: {kind: epsilon_greedy, c: 1, restart_every: {formula: besbes}}
