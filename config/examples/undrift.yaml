# Does subtracting the estimated drift help? The same policy runs with the correction and without.
seed: 7
horizon: 5000
repetitions: 1000
environment: {kind: abrupt, means: [0.7, 0.5, 0.3], breakpoints: [0, 3]}
drift: {kind: linear, slope: [0, 0.5, 2]}
policies:
  ucb: {kind: custom, use: "undrift.py:undrift", parameters: {correct: [false, true]}}
