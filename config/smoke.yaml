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
  ablation: {alternatives: []}
  drift: {slopes: [0, 1], repetitions: 20}
  claims: {}
