# Three arms whose means are read from a table.
seed: 7
horizon: 4000
repetitions: 500
environment: {kind: table, path: means.csv}
noise: {kind: gaussian, sd: 0.5}
drift: {kind: linear, slope: 0.4}
projection: none
policies:
  window: {kind: swucb, tau: 150, xi: 0.6}
  discount: {kind: ducb, gamma: 0.995, xi: 0.6}
  restarted: {kind: thompson, posterior: beta, restart_every: 200}
