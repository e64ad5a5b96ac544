# Our studies of the paper. A study runs if it is named here. The report outlines its method, and
# the comments here add the details.
#
# protocol         the source of every setting that the study does not give. If that protocol is
#                  left out or ungraded, so is the study
# base             the breakpoints and tuning constants, wherever the study does not vary them
# steps_per_run    a run has this ÷ its horizon repetitions, from 10 up to the config's `repetitions`
# resamples        of the bootstrap behind an exponent's interval
audit:
  # Each of the three lists is varied alone. The discount, the window and the time between restarts
  # follow their formulas. To compare an exponent with a theorem, we divide out its power of ln T.
  growth:
    horizons: [2_000, 5_000, 15_000, 50_000, 150_000, 500_000]
    breakpoints: [1, 2, 4, 8, 16]
    budgets: [3, 6, 12, 24, 48]
    base: {breakpoints: 1, gamma_c: 15, tau_c: 1}
    steps_per_run: 25_000_000
    resamples: 1000
    # ε-greedy alone, at these multiples of the last horizon.
    longer: {protocol: as_written, times: [4, 40], steps_per_run: 400_000_000}
  tuning:
    breakpoints: [1, 2, 3, 4, 5, 6, 7]
    # Never forgetting is tried too.
    gamma_c: [2.5, 5, 10, 15, 20, 25, 30, 40, 80, 160, 640, 2560]
    tau_c: [0.1, 0.25, 0.5, 0.9, 0.95, 1, 2, 4, 8, 16]
    repetitions: 500
    # The search that the paper describes.
    authors: {gamma_c: [10, 15, 20, 25, 30, 40], tau_c: [0.9, 0.95, 1, 2], repetitions: 100}
  bounds:
    # The counterexample to Theorem 4: `base` at each horizon, and every combination in `grid`.
    horizons: [5_000, 15_000, 50_000, 150_000, 500_000, 1_500_000, 5_000_000]
    base: {breakpoints: 1, tau_c: 1, xi: 0.6, gap: 0.98}
    grid:
      horizon: [2_000, 20_000, 200_000]
      breakpoints: [1, 7]
      tau_c: [0.25, 1, 2]
      xi: [0.51, 2]
      gap: [0.05, 0.3, 1]
    # The paper's problems, for our upper bounds. While these equal growth's, its runs serve here.
    long:
      horizons: [2_000, 5_000, 15_000, 50_000, 150_000, 500_000]
      base: {breakpoints: 1, gamma_c: 15, tau_c: 1}
      steps_per_run: 25_000_000
    # Two fixed arms. `close_means` tests our upper bounds, on runs that worst_case makes too. The
    # other keys show that Theorem 5 (`c`, `low_means`) and Theorem 6 need their conditions.
    hard:
      horizons: [2_000, 8_000, 32_000, 128_000, 512_000]
      steps_per_run: 5_000_000
      close_means: [0.55, 0.45]
      budget: 3
      c: 1
      low_means: [0.2, 0.1]
      posteriors: [beta, gaussian]
  # Only an instance with a fixed gap above 0 meets the appendix's Assumptions 2 and 3. Exponents are
  # fitted as in `growth`. A total that is always 0 has none.
  worst_case:
    protocol: as_written
    horizons: [2_000, 8_000, 32_000, 128_000, 512_000]
    instances:
      Equal means: {gap: 0}
      Gap of 0.1: {gap: 0.1}
      Shrinking gap: {gap: 1, shrinks: true} # (V/T)^⅓, swapping as often as V allows.
    larger_c: [10] # Further values of ε-greedy's c.
    steps_per_run: 5_000_000
    resamples: 1000
  curves: {} # A point's standard error counts the sampling error of both sides.
  # Candidates are ranked by the root mean square of their percentage errors on six values. Where a
  # runner-up predicts as well as the winner, the tables cannot decide between the two.
  holdout:
    protocol: as_published
    # The middle row and column. The grids were drawn up with the whole tables in view.
    abrupt:
      choose_on: 4
      grid:
        noise: [{kind: bernoulli}, {kind: gaussian, sd: 0.5}, {kind: gaussian, sd: 1}]
        drift: [none, {kind: linear, slope: 0.05}, {kind: linear, slope: 0.5}]
        xi: [0.5, 0.6, 1]
        exploration: [1, 2]
        regret: [pseudo_regret, feedback_regret]
    continuous:
      choose_on: 12
      grid:
        table3_horizon: [2000, 5000]
        table3_environment: [fixed, follows_budget]
        restart_every: [{formula: besbes}, {formula: paper}]
        drift: [{kind: linear, slope: 0.5}, {kind: linear, slope: 1}]
        projection: [none, logistic]
        exploration: [0.8685889638065035, 2]
        c: [1, 2]
        posterior: [beta, gaussian, inverse_count]
        regret: [pseudo_regret, feedback_regret]
    repetitions: 256
    finalists: 6 # So many of the best candidates predict the rest of the table.
  oracle: {}
  # A change can lose matches by narrowing the margin, while it hardly moves the values. So read the
  # count beside the size of the move, in ablation_values.png.
  ablation:
    start: as_published
    target: as_written
    # Settings that the paper does not state, and in which the two protocols do not differ.
    alternatives:
      - {family: abrupt, setting: drift, value: none}
      - {family: abrupt, setting: projection, value: clip}
      - {family: continuous, setting: drift, value: {kind: linear, slope: 0.5}}
      - {family: continuous, setting: c, value: 2}
  # χ² counts the sampling error of both sides, the decimals lost in printing, and the correlation of
  # a run's regret with its compensation. The repetitions are fitted by maximum likelihood.
  residual:
    protocol: as_published
    repetitions: 16_000
  # The report shows the problem `fall`, of docs/proofs/lifetime.md. The paper's schemes are tuned for
  # its one breakpoint, which we put midway between two restarts so that none is lucky.
  lifetime:
    protocol: as_written
    horizons: [2_500, 10_000, 40_000, 100_000]
    last: 100 # Users see this many of each arm's reports, beside seeing all or the policy's own.
    slope: 0.4
    base: {breakpoints: 1, gamma_c: 15, tau_c: 1}
    repetitions: 16
  # Greedy users who are never paid are too easy to beat: an arm with no pulls shows the mean 0, so
  # they may never leave their first arm. The greedy rule, or fair greedy, pays for first pulls.
  drift:
    slopes: [0, 0.25, 0.5, 1, 1.5, 2]
    cap: 0.25 # The payment at which saturating drift stops growing.
    base: {breakpoints: 3, gamma_c: 15, tau_c: 1}
    repetitions: 500
  # claims.csv names each claim's rule. What no rule decides is inconclusive.
  #   difference  Supported if every difference has the claimed sign by more than `standard_errors`.
  #               Not supported if any has the opposite sign by as much.
  #   bound       Supported if each exponent's 95% interval is at most the claimed exponent.
  #               Not supported if a total exceeds one of the paper's lemmas.
  #   sublinear   Supported if each such interval is at most 1 − `exponent_margin`.
  #   tuning      Not supported if a better constant would have stood out in the authors' search.
  #               Supported if every loss is too small for that, or within the share `tuning_margin`.
  #   proof       Proved if the settings meet our proof's assumptions, and no simulation contradicts
  #               it. Otherwise `bound` decides.
  #   argument    Refuted if we prove a counterexample, and the simulator agrees. One that breaks a
  #               condition which the authors intended counts among our own tests.
  claims:
    standard_errors: 3
    exponent_margin: 0.05
    tuning_margin: 0.05
