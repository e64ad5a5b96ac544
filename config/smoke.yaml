# Every rule of the workflow at a small size. The numbers are too noisy to judge the paper by.
repetitions: 20
figures_dir: smoke/paper_figures
results_dir: smoke/results

paper:
  figure1: {}
  figure2: {}
  figure3: {}
  figure4: {}
  figure5: {}
  figure6: {}
  table1: {}
  table2: {breakpoints: [1, 4, 7]}
  table3: {budgets: [3, 24]}

audit:
  growth: {horizons: [1000, 4000], breakpoints: [1, 4], budgets: [3, 12], resamples: 100}
  tuning: {breakpoints: [1], gamma_c: [15, 40], tau_c: [1, 2], repetitions: 20}
  bounds:
    horizons: [2000, 8000]
    grid: {horizon: [2000], breakpoints: [1], tau_c: [1], xi: [0.6], gap: [0.3]}
    long: {horizons: [1000, 4000]}
    hard: {horizons: [500, 2000]}
  worst_case: {horizons: [500, 2000], resamples: 100}
  curves: {}
  holdout:
    abrupt: {grid: {noise: [{kind: gaussian, sd: 1}], drift: [none], xi: [0.5], exploration: [2]}}
    continuous:
      grid:
        table3_horizon: [2000]
        table3_environment: [fixed]
        restart_every: [{formula: besbes}]
        drift: [{kind: linear, slope: 1}]
        projection: [logistic]
    repetitions: 8
    finalists: 2
  oracle: {}
  ablation: {alternatives: []}
  residual: {repetitions: 20}
  lifetime: {horizons: [500, 2000], repetitions: 4}
  drift: {slopes: [0, 1], repetitions: 20}
  claims: {}

beyond:
  repetitions: 4
  only: [besson1, flights]
  slopes: [0, 0.4]
  drawn: {problems: 1, repetitions: 2}
  paper_rows: {repetitions: 4}
  besson: {repetitions: 4}
