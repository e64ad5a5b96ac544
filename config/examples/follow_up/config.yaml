figures_dir: results/haggling
protocols:
  haggling:
    based_on: as_published
    abrupt:
      payment: {kind: custom, use: "ideas.py:deal", parameters: {share: 0.8}}
      policies:
        curious:
          kind: custom
          use: "ideas.py:choose"
          label: Curious (ours)
          tau: {c: 1}
          parameters: {changes: breakpoints, steps: horizon}
    continuous:
      payment: {kind: custom, use: "ideas.py:deal", parameters: {share: 0.8}}
      drift: {kind: custom, use: "ideas.py:fading", parameters: {t: step}}
style:
  width: 5.5
  font: DejaVu Serif
  font_size: 9
  colours: {curious: "#B2182B"}
experiments: [shares.yaml]
