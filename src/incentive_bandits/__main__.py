from incentive_bandits.cli import entry

entry()
