based_on: as_published.abrupt
repetitions: 500
environment: {breakpoints: 3}
payment: {kind: custom, use: "ideas.py:deal", parameters: {share: [0.2, 0.4, 0.6, 0.8, 1]}}
policies:
  ucb1: null
  swucb: {label: Sliding window}
  ducb: {label: Discount}
figure: "plots.py:draw"
