# The replication. config/README.md describes the keys, and docs/replication.md each value's source.
seed: 2403
repetitions: 2000
figures_dir: paper_figures
results_dir: results

# γ_C and τ_C for each number of breakpoints, from the paper's Table 2.
constants:
  - {breakpoints: 1, gamma_c: 15, tau_c: 1}
  - {breakpoints: 2, gamma_c: 10, tau_c: 1}
  - {breakpoints: 3, gamma_c: 15, tau_c: 1}
  - {breakpoints: 4, gamma_c: 15, tau_c: 0.95}
  - {breakpoints: 5, gamma_c: 10, tau_c: 1}
  - {breakpoints: 6, gamma_c: 25, tau_c: 1}
  - {breakpoints: 7, gamma_c: 30, tau_c: 0.95}

protocols:
  # The settings under which the printed numbers come out. Most are inferred, not stated.
  as_published:
    abrupt:
      regret: feedback_regret
      horizon: 5000
      environment: {kind: abrupt, means: [0.99, 0.01]}
      noise: {kind: gaussian, sd: 1}
      drift: {kind: linear, slope: 0.05}
      projection: none
      policies:
        ucb1: {kind: ucb1, exploration: 2}
        swucb: {kind: swucb, xi: 0.5}
        ducb: {kind: ducb, xi: 0.5}
      figure2: {breakpoints: 1, gamma_c: 15, tau_c: 1}
      figure3: {breakpoints: 7, gamma_c: 40, tau_c: 1}
    continuous:
      regret: feedback_regret
      horizon: 5000
      environment: {kind: sinusoid, setting: 1, budget: 3}
      noise: {kind: bernoulli}
      drift: {kind: linear, slope: 1}
      projection: logistic
      policies:
        # 2 / ln 10, that is, a base-10 logarithm in the index.
        ucb1: {kind: ucb1, exploration: 0.8685889638065035, restart_every: {formula: besbes}}
        epsilon_greedy: {kind: epsilon_greedy, c: 1, restart_every: {formula: besbes}}
        thompson: {kind: thompson, posterior: inverse_count, restart_every: {formula: besbes}}
      table3_horizon: 2000
      table3_environment: fixed # V_T changes σ alone.

  # What the text says where it speaks, and the as_published value where it is silent.
  as_written:
    abrupt:
      regret: pseudo_regret
      horizon: 5000
      environment: {kind: abrupt, means: [0.99, 0.01]}
      noise: {kind: bernoulli}
      drift: {kind: linear, slope: 0.05}
      projection: none
      policies:
        ucb1: {kind: ucb1, exploration: 2}
        swucb: {kind: swucb, xi: 0.6}
        ducb: {kind: ducb, xi: 0.6}
      figure2: {breakpoints: 1, gamma_c: 10, tau_c: 0.9}
      figure3: {breakpoints: 1, gamma_c: 40, tau_c: 1}
    continuous:
      regret: pseudo_regret
      horizon: 5000
      environment: {kind: sinusoid, setting: 1, budget: 3}
      noise: {kind: bernoulli}
      drift: {kind: linear, slope: 1}
      projection: none
      policies:
        ucb1: {kind: ucb1, exploration: 2, restart_every: {formula: paper}}
        epsilon_greedy: {kind: epsilon_greedy, c: 1, restart_every: {formula: paper}}
        thompson: {kind: thompson, posterior: beta, restart_every: {formula: paper}}
      table3_horizon: 5000
      table3_environment: follows_budget

paper:
  figure1: {}
  figure2: {}
  figure3: {}
  figure4: {}
  figure5: {}
  figure6: {}
  table1: {}
  table2: {breakpoints: [1, 2, 3, 4, 5, 6, 7]}
  table3: {budgets: [3, 6, 9, 12, 15, 18, 24]}

# The look of the figures: width (in inches), font, font_size and colours.
style: {}

# Experiment files to run through the DAG, such as [examples/rexp3.yaml].
experiments: []
