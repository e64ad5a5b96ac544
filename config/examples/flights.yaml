# Which of New York's airports gets you away on time? make_flights.py has the data's source.
seed: 7
repetitions: 200
environment:
  {kind: log, path: flights.csv, time: week, arm: airport, reward: on_time, count: flights,
   period: week, steps_per_period: 200}
drift: {kind: linear, slope: 0.4}
policies:
  frugal: frugal
  glr: {kind: klucb, restart_on: glr}
  window: {kind: thompson, tau: 1000}
