from incentive_bandits.cli import main

raise SystemExit(main())
