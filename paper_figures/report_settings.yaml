# The settings behind report.html. Do not edit.
seed: 2403
repetitions: 2000
constants:
- {breakpoints: 1, gamma_c: 15.0, tau_c: 1.0}
- {breakpoints: 2, gamma_c: 10.0, tau_c: 1.0}
- {breakpoints: 3, gamma_c: 15.0, tau_c: 1.0}
- {breakpoints: 4, gamma_c: 15.0, tau_c: 0.95}
- {breakpoints: 5, gamma_c: 10.0, tau_c: 1.0}
- {breakpoints: 6, gamma_c: 25.0, tau_c: 1.0}
- {breakpoints: 7, gamma_c: 30.0, tau_c: 0.95}
protocols:
  as_published:
    graded: true
    abrupt:
      regret: feedback_regret
      horizon: 5000
      environment:
        kind: abrupt
        means: [0.99, 0.01]
      noise: {kind: gaussian, sd: 1}
      payment: gap
      drift: {kind: linear, slope: 0.05}
      projection: none
      agents_see: policy
      policies:
        ucb1: {kind: ucb1, exploration: 2}
        swucb: {kind: swucb, xi: 0.5}
        ducb: {kind: ducb, xi: 0.5}
      figure2: {breakpoints: 1, gamma_c: 15.0, tau_c: 1.0}
      figure3: {breakpoints: 7, gamma_c: 40.0, tau_c: 1.0}
    continuous:
      regret: feedback_regret
      horizon: 5000
      environment: {kind: sinusoid, setting: 1, budget: 3}
      noise: {kind: bernoulli}
      payment: gap
      drift: {kind: linear, slope: 1}
      projection: logistic
      agents_see: policy
      policies:
        ucb1:
          kind: ucb1
          exploration: 0.8685889638065035
          restart_every: {formula: besbes}
        epsilon_greedy:
          kind: epsilon_greedy
          c: 1
          restart_every: {formula: besbes}
        thompson:
          kind: thompson
          posterior: inverse_count
          restart_every: {formula: besbes}
      table3_horizon: 2000
      table3_environment: fixed
  as_written:
    graded: true
    abrupt:
      regret: pseudo_regret
      horizon: 5000
      environment:
        kind: abrupt
        means: [0.99, 0.01]
      noise: {kind: bernoulli}
      payment: gap
      drift: {kind: linear, slope: 0.05}
      projection: none
      agents_see: policy
      policies:
        ucb1: {kind: ucb1, exploration: 2}
        swucb: {kind: swucb, xi: 0.6}
        ducb: {kind: ducb, xi: 0.6}
      figure2: {breakpoints: 1, gamma_c: 10.0, tau_c: 0.9}
      figure3: {breakpoints: 1, gamma_c: 40.0, tau_c: 1.0}
    continuous:
      regret: pseudo_regret
      horizon: 5000
      environment: {kind: sinusoid, setting: 1, budget: 3}
      noise: {kind: bernoulli}
      payment: gap
      drift: {kind: linear, slope: 1}
      projection: none
      agents_see: policy
      policies:
        ucb1:
          kind: ucb1
          exploration: 2
          restart_every: {formula: paper}
        epsilon_greedy:
          kind: epsilon_greedy
          c: 1
          restart_every: {formula: paper}
        thompson:
          kind: thompson
          posterior: beta
          restart_every: {formula: paper}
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
  table2:
    breakpoints: [1, 2, 3, 4, 5, 6, 7]
  table3:
    budgets: [3.0, 6.0, 9.0, 12.0, 15.0, 18.0, 24.0]
audit:
  growth:
    horizons: [2000, 5000, 15000, 50000, 150000, 500000]
    breakpoints: [1, 2, 4, 8, 16]
    budgets: [3.0, 6.0, 12.0, 24.0, 48.0]
    base: {breakpoints: 1, gamma_c: 15.0, tau_c: 1.0}
    steps_per_run: 25000000
    resamples: 1000
    longer:
      protocol: as_written
      times: [4, 40]
      steps_per_run: 400000000
  bounds:
    horizons: [5000, 15000, 50000, 150000, 500000, 1500000, 5000000]
    base: {breakpoints: 1, tau_c: 1.0, xi: 0.6, gap: 0.98}
    grid:
      horizon: [2000, 20000, 200000]
      breakpoints: [1, 7]
      tau_c: [0.25, 1.0, 2.0]
      xi: [0.51, 2.0]
      gap: [0.05, 0.3, 1.0]
    long:
      horizons: [2000, 5000, 15000, 50000, 150000, 500000]
      base: {breakpoints: 1, gamma_c: 15.0, tau_c: 1.0}
      steps_per_run: 25000000
    hard:
      horizons: [2000, 8000, 32000, 128000, 512000]
      steps_per_run: 5000000
      close_means: [0.55, 0.45]
      budget: 3.0
      c: 1.0
      low_means: [0.2, 0.1]
      posteriors: [beta, gaussian]
  worst_case:
    protocol: as_written
    horizons: [2000, 8000, 32000, 128000, 512000]
    instances:
      Equal means: {gap: 0.0, shrinks: false}
      Gap of 0.1: {gap: 0.1, shrinks: false}
      Shrinking gap: {gap: 1.0, shrinks: true}
    larger_c: [10.0]
    steps_per_run: 5000000
    resamples: 1000
  curves: {}
  holdout:
    protocol: as_published
    abrupt:
      choose_on: 4.0
      grid:
        noise:
        - {kind: bernoulli}
        - {kind: gaussian, sd: 0.5}
        - {kind: gaussian, sd: 1}
        drift:
        - none
        - {kind: linear, slope: 0.05}
        - {kind: linear, slope: 0.5}
        xi: [0.5, 0.6, 1]
        exploration: [1, 2]
        regret: [pseudo_regret, feedback_regret]
    continuous:
      choose_on: 12.0
      grid:
        table3_horizon: [2000, 5000]
        table3_environment: [fixed, follows_budget]
        restart_every:
        - {formula: besbes}
        - {formula: paper}
        drift:
        - {kind: linear, slope: 0.5}
        - {kind: linear, slope: 1}
        projection: [none, logistic]
        exploration: [0.8685889638065035, 2]
        c: [1, 2]
        posterior: [beta, gaussian, inverse_count]
        regret: [pseudo_regret, feedback_regret]
    repetitions: 256
    finalists: 6
  ablation:
    start: as_published
    target: as_written
    alternatives:
    - {family: abrupt, setting: drift, value: none}
    - {family: abrupt, setting: projection, value: clip}
    - family: continuous
      setting: drift
      value: {kind: linear, slope: 0.5}
    - {family: continuous, setting: c, value: 2}
  residual: {protocol: as_published, repetitions: 16000}
  oracle: {}
  drift:
    slopes: [0.0, 0.25, 0.5, 1.0, 1.5, 2.0]
    cap: 0.25
    base: {breakpoints: 3, gamma_c: 15.0, tau_c: 1.0}
    repetitions: 500
  tuning:
    breakpoints: [1, 2, 3, 4, 5, 6, 7]
    gamma_c: [2.5, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 80.0, 160.0, 640.0, 2560.0]
    tau_c: [0.1, 0.25, 0.5, 0.9, 0.95, 1.0, 2.0, 4.0, 8.0, 16.0]
    repetitions: 500
    authors:
      gamma_c: [10.0, 15.0, 20.0, 25.0, 30.0, 40.0]
      tau_c: [0.9, 0.95, 1.0, 2.0]
      repetitions: 100
  lifetime:
    protocol: as_written
    horizons: [2500, 10000, 40000, 100000]
    last: 100
    slope: 0.4
    base: {breakpoints: 1, gamma_c: 15.0, tau_c: 1.0}
    repetitions: 16
  claims: {standard_errors: 3.0, exponent_margin: 0.05, tuning_margin: 0.05}
beyond:
  repetitions: 128
  slopes: [0.0, 0.4]
  problems:
    abrupt_gaussian:
      title: The paper's abrupt, sd 1
      horizon: 5000
      environment:
        kind: abrupt
        means: [0.99, 0.01]
        breakpoints: 3
      noise: {kind: gaussian, sd: 1}
      projection: none
    abrupt:
      title: The paper's abrupt
      horizon: 5000
      environment:
        kind: abrupt
        means: [0.99, 0.01]
        breakpoints: 3
      noise: bernoulli
      projection: none
    sinusoid:
      title: The paper's sinusoid
      horizon: 5000
      environment: {kind: sinusoid, budget: 3}
      noise: bernoulli
      projection: none
    besson1:
      title: Besson's problem 1
      horizon: 5000
      environment: {kind: table, path: besson_problem1.csv}
      noise: bernoulli
      projection: none
    besson2:
      title: Besson's problem 2
      horizon: 5000
      environment: {kind: table, path: besson_problem2.csv}
      noise: bernoulli
      projection: none
    besson4:
      title: Besson's problem 4
      horizon: 5000
      environment: {kind: table, path: besson_problem4.csv}
      noise: bernoulli
      projection: none
    rising_arm:
      title: An unplayed arm rises
      horizon: 5000
      environment: {kind: table, path: rising_arm.csv}
      noise: bernoulli
      projection: none
    close_arms:
      title: Close arms
      horizon: 10000
      environment:
        kind: abrupt
        means: [0.55, 0.5, 0.45]
        breakpoints: 3
      noise: bernoulli
      projection: none
    rare_successes:
      title: Rare successes
      horizon: 100000
      repetitions: 16
      environment:
        kind: abrupt
        means: [0.08, 0.05, 0.03, 0.02, 0.01]
        breakpoints: 3
      noise: bernoulli
      projection: none
    random_walk:
      title: A random walk
      horizon: 5000
      environment: {kind: walk, arms: 4, spread: 0.7}
      noise: bernoulli
      projection: none
    stationary:
      title: Nine steady arms
      horizon: 5000
      environment:
        kind: abrupt
        means: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
        breakpoints: 0
      noise: bernoulli
      projection: none
    flights:
      title: New York's airports
      environment: {kind: log, path: flights.csv, time: week, arm: airport, reward: on_time,
        count: flights, period: week, steps_per_period: 200}
      noise: bernoulli
      projection: none
  drawn: {repetitions: 16, problems: 30}
  paper_rows: {repetitions: 1000}
  besson: {repetitions: 512}
  policies:
    ucb1: {group: paper, kind: ucb1}
    ducb:
      group: paper
      kind: ducb
      gamma: {c: 15}
    swucb:
      group: paper
      kind: swucb
      tau: {c: 1}
    restarted_ucb1:
      group: paper
      kind: ucb1
      restart_every: {formula: paper}
    restarted_epsilon_greedy:
      group: paper
      kind: epsilon_greedy
      restart_every: {formula: paper}
    restarted_thompson:
      group: paper
      kind: thompson
      restart_every: {formula: paper}
    klucb: {group: field, kind: klucb}
    sw_klucb:
      group: field
      kind: klucb
      tau: {c: 2}
    thompson: {group: field, kind: thompson}
    sw_thompson:
      group: field
      kind: thompson
      tau: {c: 2}
    d_thompson:
      group: field
      kind: thompson
      gamma: {c: 4}
    glr_klucb_local: {group: field, kind: klucb, restart_on: glr}
    glr_klucb_global:
      group: field
      kind: klucb
      restart_on: {kind: glr, scope: global}
    glr_klucb_unforced:
      group: field
      kind: klucb
      restart_on: {kind: glr, forced: 0}
    cusum_klucb: {group: field, kind: klucb, restart_on: cusum}
    m_klucb: {group: field, kind: klucb, restart_on: halves}
    frugal: {group: ours, kind: frugal}
    frugal_probing: {group: ours, kind: frugal, probing: true}
    frugal_less: {group: ours, kind: frugal, exploration: 0.5}
    frugal_more: {group: ours, kind: frugal, exploration: 3}
    fair_greedy:
      group: field
      kind: swucb
      xi: 0
      tau: {c: 1}
    true_restarts: {group: yardstick, kind: klucb, restart_on: breakpoints}
    tuned_ducb:
      group: tuned
      kind: ducb
      gamma: {c: 4}
      xi: 0.001
    tuned_swucb:
      group: tuned
      kind: swucb
      tau: {c: 4}
      xi: 0.05
    tuned_restarted_ucb1:
      group: tuned
      kind: ucb1
      exploration: 0.05
      restart_every: {formula: paper, lambda: 2}
    tuned_epsilon_greedy:
      group: tuned
      kind: epsilon_greedy
      gamma: {c: 4}
      c: 2
    tuned_thompson:
      group: tuned
      kind: thompson
      restart_every: {formula: paper, lambda: 2}
      posterior: inverse_count
    tuned_klucb:
      group: tuned
      kind: klucb
      tau: {c: 4}
      exploration: 0.12
    tuned_glr_klucb:
      group: tuned
      kind: klucb
      exploration: 0.25
      restart_on: {kind: glr, scope: global, forced: 0, delta: 0.03}
    tuned_cusum_klucb:
      group: tuned
      kind: klucb
      exploration: 0.25
      restart_on: {kind: cusum, scope: global, forced: 0, warm_up: 50, slack: 0.1,
        threshold: 12}
    tuned_m_klucb:
      group: tuned
      kind: klucb
      exploration: 0.35
      restart_on: {kind: halves, scope: global, forced: 0, window: 400, threshold: 30.0}
style:
  colours: {}
