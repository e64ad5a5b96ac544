# For `incentive-bandits compare`. The log is made up, by make_lunches.py.
seed: 7
repetitions: 200
environment:
  kind: log
  path: lunches.csv
  time: date
  arm: dish
  reward: liked
  period: week
  steps_per_period: 500
  pool: true
drift: {kind: linear, slope: 0.4}
