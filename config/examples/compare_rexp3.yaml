# Is my policy any good? For `incentive-bandits compare`.
seed: 7
horizon: 5000
repetitions: 200
environment: {kind: abrupt, means: [0.8, 0.5, 0.2], breakpoints: 3}
policies:
  rexp3: {kind: custom, use: "rexp3.py:rexp3", restart_every: 500}
