seed: 11
horizon: 40
repetitions: 6
curve_points: 2
environment: {kind: abrupt, means: [0.9, 0.5, 0.1], breakpoints: 1}
noise: {kind: gaussian, sd: 0.5}
drift: {kind: saturating, slope: 0.4, cap: 0.3}
projection: clip
policies:
  window: {kind: swucb, tau: [5, 10], xi: 0.6}
  discount: {kind: ducb, gamma: {c: 2}}
