# The benchmark beyond the paper. docs/schemes.md describes it, and how to add a policy of your own.
# `false` switches off any of `problems`, `drawn`, `paper_rows` and `besson`.
beyond:
  repetitions: 128
  slopes: [0, 0.4]

  # An experiment file's keys. Paths are relative to this file.
  problems:
    abrupt_gaussian:
      title: The paper's abrupt, sd 1
      horizon: 5000
      environment: {kind: abrupt, means: [0.99, 0.01], breakpoints: 3}
      noise: {kind: gaussian, sd: 1}
    abrupt:
      title: The paper's abrupt
      horizon: 5000
      environment: {kind: abrupt, means: [0.99, 0.01], breakpoints: 3}
    sinusoid:
      title: The paper's sinusoid
      horizon: 5000
      environment: {kind: sinusoid, budget: 3}
    # From chapter 6 of Lilian Besson's PhD thesis (2019), on joint work with Emilie Kaufmann.
    besson1:
      title: Besson's problem 1
      horizon: 5000
      environment: {kind: table, path: problems/besson_problem1.csv}
    besson2:
      title: Besson's problem 2
      horizon: 5000
      environment: {kind: table, path: problems/besson_problem2.csv}
    besson4:
      title: Besson's problem 4
      horizon: 5000
      environment: {kind: table, path: problems/besson_problem4.csv}
    rising_arm:
      title: An unplayed arm rises
      horizon: 5000
      environment: {kind: table, path: problems/rising_arm.csv}
    close_arms:
      title: Close arms
      horizon: 10_000
      environment: {kind: abrupt, means: [0.55, 0.5, 0.45], breakpoints: 3}
    rare_successes:
      title: Rare successes
      horizon: 100_000
      repetitions: 16
      environment: {kind: abrupt, means: [0.08, 0.05, 0.03, 0.02, 0.01], breakpoints: 3}
    random_walk:
      title: A random walk
      horizon: 5000
      environment: {kind: walk, arms: 4, spread: 0.7} # Drawn from the seed.
    stationary:
      title: Nine steady arms
      horizon: 5000
      environment: {kind: abrupt, means: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], breakpoints: 0}
    flights:
      title: New York's airports
      environment:
        {kind: log, path: examples/flights.csv, time: week, arm: airport, reward: on_time,
         count: flights, period: week, steps_per_period: 200}

  # Further problems drawn from the seed, each with its own noise and drift.
  drawn: {problems: 30, repetitions: 16}

  # frugal on every row of Tables 2 and 3, and our baselines against Besson's published regrets.
  # `besson` uses those of his problems that are run above.
  paper_rows: {repetitions: 1000}
  besson: {repetitions: 512}

  # Formulas get each problem's true β and V.
  # `group` is paper, field, tuned, ours, yardstick or yours.
  policies:
    ucb1: {group: paper, kind: ucb1}
    ducb: {group: paper, kind: ducb, gamma: {c: 15}}
    swucb: {group: paper, kind: swucb, tau: {c: 1}}
    restarted_ucb1: {group: paper, kind: ucb1, restart_every: {formula: paper}}
    restarted_epsilon_greedy: {group: paper, kind: epsilon_greedy, restart_every: {formula: paper}}
    restarted_thompson: {group: paper, kind: thompson, restart_every: {formula: paper}}
    klucb: {group: field, kind: klucb}
    sw_klucb: {group: field, kind: klucb, tau: {c: 2}}
    thompson: {group: field, kind: thompson}
    sw_thompson: {group: field, kind: thompson, tau: {c: 2}}
    d_thompson: {group: field, kind: thompson, gamma: {c: 4}}
    glr_klucb_local: {group: field, kind: klucb, restart_on: glr}
    glr_klucb_global: {group: field, kind: klucb, restart_on: {kind: glr, scope: global}}
    glr_klucb_unforced: {group: field, kind: klucb, restart_on: {kind: glr, forced: 0}}
    cusum_klucb: {group: field, kind: klucb, restart_on: cusum}
    m_klucb: {group: field, kind: klucb, restart_on: halves}
    frugal: {group: ours, kind: frugal}
    frugal_probing: {group: ours, kind: frugal, probing: true}
    frugal_less: {group: ours, kind: frugal, exploration: 0.5}
    frugal_more: {group: ours, kind: frugal, exploration: 3}
    fair_greedy: {group: field, kind: swucb, xi: 0, tau: {c: 1}}
    true_restarts: {group: yardstick, kind: klucb, restart_on: breakpoints}
    # Tuned for cost on frugal's own tuning problems by benchmarks/rivals.py, and then frozen.
    tuned_ducb: {group: tuned, kind: ducb, gamma: {c: 4}, xi: 0.001}
    tuned_swucb: {group: tuned, kind: swucb, tau: {c: 4}, xi: 0.05}
    tuned_restarted_ucb1:
      {group: tuned, kind: ucb1, exploration: 0.05,
       restart_every: {formula: paper, lambda: 2}}
    tuned_epsilon_greedy: {group: tuned, kind: epsilon_greedy, gamma: {c: 4}, c: 2}
    tuned_thompson:
      {group: tuned, kind: thompson,
       restart_every: {formula: paper, lambda: 2}, posterior: inverse_count}
    tuned_klucb: {group: tuned, kind: klucb, tau: {c: 4}, exploration: 0.12}
    tuned_glr_klucb:
      {group: tuned, kind: klucb, exploration: 0.25,
       restart_on: {kind: glr, scope: global, forced: 0, delta: 0.03}}
    tuned_cusum_klucb:
      {group: tuned, kind: klucb, exploration: 0.25,
       restart_on: {kind: cusum, scope: global, forced: 0, warm_up: 50, slack: 0.1, threshold: 12}}
    tuned_m_klucb:
      {group: tuned, kind: klucb, exploration: 0.35,
       restart_on: {kind: halves, scope: global, forced: 0, window: 400, threshold: 30.0}}
